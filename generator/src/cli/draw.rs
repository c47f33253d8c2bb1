//! `swancert draw`.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use num_rational::BigRational;

use super::fields::Range;
use super::out::Out;
use super::rows::{self, Rows, Sources};
use super::source::{self, GroupFlag, Named};
use super::{Status, choice, coordinates, terminal};
use crate::arithmetic::{Discriminant, Group, Point};
use crate::covering;
use crate::homology::Homology;
use crate::picture::floor::{Colouring, View};
use crate::picture::{self, Format, Rect, Sheet, Window, bounds, extended, floor, formula};
use crate::report::table::SourcedRow;
use crate::runs::{CertificateRow, Psl2Row};

/// A plot keeps the fields whose |Δ| lies in this range.
type Sizes = RangeInclusive<u64>;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// The floor of the Bianchi polyhedron, from above
    #[command(after_help = "\
X,Y is the point X + Y√Δ. Numbers are exact: -1/3, 0.25, 1e-6.

Examples:
  swancert draw floor disc-23.ron --style discs --out floor.svg
  swancert draw floor -143 --colour form --out floor.tex
  swancert draw floor -132 --style hemispheres --centre 1/2,1/4 --radius 0.1 --out cusp.svg")]
    Floor(Box<Floor>),
    /// The pairs that Martin's construction returns at one point
    #[command(after_help = "\
Examples:
  swancert draw covering -15 --point 542/5423,904/5423 --out covering.svg
  swancert draw covering -23 --point 0.25,0.125 --nearby --out covering.tex")]
    Covering(Box<Covering>),
    /// S between Martin's bounds and the sharper ones, over many fields
    #[command(after_help = "\
Examples:
  swancert draw bounds certs --out bounds.svg
  swancert draw bounds certs --up-to 100 --standalone --out bounds.tex")]
    Bounds(Many),
    /// S against its closed form F, over many fields
    #[command(after_help = "\
With p the least prime of Δ, F is (|Δ| - 3p²)/4p, or (|Δ| - 16)/8 if 8 divides Δ.

Example:
  swancert draw formula certs/fields.csv --out formula.svg")]
    Formula(Many),
    /// Swan's number of the extended Bianchi group, over many fields
    #[command(after_help = "\
Example:
  swancert draw extended certs/extended.csv --out extended.svg")]
    Extended(Many),
    /// The excess of the cuspidal rank and the growth of torsion, from a table of homology
    #[command(after_help = "\
Example:
  swancert draw homology certs/homology.csv --out homology.svg")]
    Homology(HomologyTable),
}

#[derive(clap::Args)]
pub(super) struct Floor {
    #[command(flatten)]
    source: Named,
    #[command(flatten)]
    group: GroupFlag,
    /// What to draw
    #[arg(long, default_value = "cells", value_parser = choice::one_of(&[
        (View::Cells, "cells", "Each face's part of the plane"),
        (View::Discs, "discs", "The whole disc under each face"),
        (View::Hemispheres, "hemispheres", "The rims of all of curvature at most S, faces or not"),
    ]))]
    style: View,
    /// What the colours show
    #[arg(long, alias = "color", value_name = "BY", default_value = "curvature")]
    #[arg(value_parser = choice::one_of(&[
        (Colouring::Curvature, "curvature", "By the squared curvature"),
        (Colouring::Form, "form|case", "By the face's label: FirstStep, Case3, Case5 or Other"),
    ]))]
    colour: Colouring,
    /// Show this rectangle, from bottom left to top right [default: chosen to suit the field]
    #[arg(long, value_name = "X0,Y0,X1,Y1", allow_hyphen_values = true, value_parser = coordinates::rect)]
    window: Option<Rect>,
    /// Show a square about this point
    #[arg(long, alias = "center", value_name = "X,Y", allow_hyphen_values = true)]
    #[arg(value_parser = coordinates::point, requires = "radius", conflicts_with = "window")]
    centre: Option<Point>,
    /// Half the side of that square, as a distance in the complex plane
    #[arg(long, value_name = "R", allow_hyphen_values = true, value_parser = coordinates::number)]
    #[arg(requires = "centre", conflicts_with = "window")]
    radius: Option<BigRational>,
    /// Draw only hemispheres with |μ|² ≤ M, and colour the gaps [default: S²]
    #[arg(long, value_name = "M", value_parser = clap::value_parser!(u64).range(1..=picture::MOST_NORM))]
    max_norm: Option<u64>,
    /// Mark and number this point (may be repeated)
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = coordinates::point)]
    mark: Vec<Point>,
    /// Outline the hemisphere with this centre (may be repeated)
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = coordinates::point)]
    dashed: Vec<Point>,
    #[command(flatten)]
    output: Output,
}

#[derive(clap::Args)]
pub(super) struct Covering {
    /// The field, as -23, 23, 'Q(sqrt(-5))' or 2.0.20.1
    #[arg(value_name = "Δ", allow_negative_numbers = true)]
    field: Discriminant,
    /// The point X + Y√Δ, in fractions or decimals, which are taken exactly
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    point: Point,
    /// If the point fails a hypothesis, move it by less than 1/(14Jd) to one that qualifies
    #[arg(long)]
    nearby: bool,
    #[command(flatten)]
    output: Output,
}

#[derive(clap::Args)]
#[command(mut_arg("from", stands_alone))]
pub(super) struct Many {
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    range: Range,
    #[command(flatten)]
    output: Output,
}

#[derive(clap::Args)]
#[command(mut_arg("from", stands_alone))]
pub(super) struct HomologyTable {
    /// A table from `swancert homology --group sl2 --summary`
    table: PathBuf,
    #[command(flatten)]
    range: Range,
    #[command(flatten)]
    output: Output,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
struct Output {
    #[command(flatten)]
    out: Out,
    /// [default: tikz if --out ends in .tex or .tikz, or else svg]
    #[arg(long, ignore_case = true)]
    #[arg(value_parser = choice::one_of(&[(Format::Svg, "svg", ""), (Format::Tikz, "tikz", "")]))]
    format: Option<Format>,
    /// Write a whole LaTeX document, which pdflatex turns into a PDF of the picture's size
    #[arg(long)]
    standalone: bool,
    /// The width in millimetres; text keeps its size
    #[arg(long, value_name = "MM", default_value_t = 120, value_parser = clap::value_parser!(u32).range(70..=400))]
    width: u32,
    /// Plain text to replace the heading; '' leaves it out
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,
}

/// A plot has only the fields that it is given, so its range needs no upper end.
fn stands_alone(from: clap::Arg) -> clap::Arg {
    from.requires(clap::builder::Resettable::Reset)
}

impl Output {
    /// Checks the options for the output, and then draws the picture and writes it.
    fn write(
        self,
        inputs: &[impl AsRef<Path>],
        draw: impl FnOnce(&Sheet) -> Result<String>,
    ) -> Result<()> {
        let sink = self.out.open(inputs)?;
        let endings = [("svg", Format::Svg), ("tex", Format::Tikz), ("tikz", Format::Tikz)];
        let otherwise = if self.standalone { Format::Tikz } else { Format::Svg };
        let format = self.out.format(self.format, &endings, otherwise)?;
        ensure!(!self.standalone || format == Format::Tikz, "--standalone is for TikZ only");
        ensure!(
            self.title.as_ref().is_none_or(|title| title.chars().count() <= 300),
            "the title has over 300 characters"
        );
        let sheet =
            Sheet { format, standalone: self.standalone, width_mm: self.width, title: self.title };
        sink.write(&draw(&sheet)?)
    }
}

impl Command {
    pub(super) fn run(self) -> Result<Status> {
        match self {
            Command::Floor(command) => command.run(),
            Command::Covering(command) => command.run(),
            Command::Bounds(command) => command.run(draw_bounds),
            Command::Formula(command) => command.run(draw_formula),
            Command::Extended(command) => command.run(draw_extended),
            Command::Homology(command) => command.run(),
        }?;
        Ok(Status::Done)
    }
}

impl Floor {
    fn run(self) -> Result<()> {
        let window = match (self.window, self.centre.zip(self.radius)) {
            (Some(rect), _) => Window::Rect(rect),
            (None, Some((centre, radius))) => Window::Around(centre, radius),
            (None, None) => Window::Automatic,
        };
        let options = floor::Options {
            view: self.style,
            colouring: self.colour,
            window,
            max_norm: self.max_norm,
            marks: self.mark,
            dashed: self.dashed,
        };
        self.output.write(&[self.source.path()], |sheet| {
            let source = self.source.load(self.group.given())?;
            let (picture, is_partial) = floor::draw(&source.certificate, &options, sheet)?;
            if is_partial {
                terminal::warn("the floor is too fine to show whole, so this is the part that holds S; --window chooses another");
            }
            Ok(picture)
        })
    }
}

impl Covering {
    fn run(self) -> Result<()> {
        self.output.write(&[] as &[&Path], |sheet| {
            let covered = covering::cover(self.field, &self.point, self.nearby)?;
            if *covered.point() != self.point {
                terminal::warn(&format!("the point was moved to {}", covered.point()));
            }
            Ok(picture::covering::draw(self.field.size(), &covered, sheet)?)
        })
    }
}

impl Many {
    fn run(self, draw: fn(Rows, &Sizes, &Sheet) -> Result<String>) -> Result<()> {
        let (sizes, found) = (self.range.filter()?, self.sources.find()?);
        self.output.write(&found.paths.clone(), |sheet| draw(found.rows()?, &sizes, sheet))
    }
}

impl HomologyTable {
    fn run(self) -> Result<()> {
        let sizes = self.range.filter()?;
        self.output.write(&[&self.table], |sheet| {
            let entries = rows::whole::<Homology>(&self.table, source::bytes(&self.table)?)?;
            let is_wanted = |row: &&Homology| {
                row.group() == Group::Sl2 && sizes.contains(&row.discriminant().size())
            };
            let rows: Vec<&Homology> = entries.rows().filter(is_wanted).collect();
            ensure!(!rows.is_empty(), "the table has no row for SL2(O) in that range of |Δ|");
            Ok(picture::homology::draw(&rows, sheet)?)
        })
    }
}

/// Returns the rows in the range, and how many of them come from a summary.
fn within<R: CertificateRow>(
    mut entries: Vec<SourcedRow<R>>,
    range: &Sizes,
) -> Result<(Vec<R>, usize)> {
    entries.retain(|entry| range.contains(&entry.row.field().size()));
    ensure!(!entries.is_empty(), "no certificate lies in that range of |Δ|");
    let not_reverified = entries.iter().filter(|entry| entry.is_from_summary).count();
    Ok((entries.into_iter().map(|entry| entry.row).collect(), not_reverified))
}

fn of_psl2(rows: Rows, range: &Sizes) -> Result<(Vec<Psl2Row>, usize)> {
    let Rows::Psl2(entries) = rows else {
        bail!("these are about the extended group, and `draw extended` plots its S");
    };
    within(entries, range)
}

fn draw_bounds(rows: Rows, range: &Sizes, sheet: &Sheet) -> Result<String> {
    let (rows, not_reverified) = of_psl2(rows, range)?;
    Ok(bounds::draw(&rows, not_reverified, sheet)?)
}

fn draw_formula(rows: Rows, range: &Sizes, sheet: &Sheet) -> Result<String> {
    let (rows, not_reverified) = of_psl2(rows, range)?;
    Ok(formula::draw(&rows, not_reverified, sheet)?)
}

fn draw_extended(rows: Rows, range: &Sizes, sheet: &Sheet) -> Result<String> {
    let Rows::Extended(entries) = rows else {
        bail!("these are about PSL2(O); `generate --group extended` makes the others");
    };
    let (rows, not_reverified) = within(entries, range)?;
    Ok(extended::draw(&rows, not_reverified, sheet)?)
}
