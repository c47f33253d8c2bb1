//! `swancert hecke`.

use anyhow::{Context, Result, ensure};

use super::export::deliver;
use super::out::Out;
use super::source::{self, Named};
use super::{Status, meter};
use crate::level::Subgroups;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    /// One line
    Json,
    #[value(alias = "tex")]
    Latex,
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  swancert hecke -3 --level 73.1 --primes-up-to 20
  swancert hecke -643 --primes-up-to 163 --json      at level one

The operators act on the cuspidal homology of Γ0(level) in GL2; for an even class number, on the
part that every T(a, a) fixes. Old forms are included, and primes that divide the level are left
out. The results are exact. They are computed from a certified presentation, but are not themselves
certified.

Exit status: 0 written; 1 the certificate was rejected; 2 any other failure.")]
pub(super) struct Arguments {
    #[command(flatten)]
    source: Named,
    /// An LMFDB label such as 73.1, or generators such as '(73, 8 + w)' or '3 - 2*w'
    #[arg(long, value_name = "L", allow_hyphen_values = true, default_value = "1.1")]
    level: String,
    /// Use the primes of norm up to and including B
    #[arg(long, value_name = "B", default_value_t = 20)]
    primes_up_to: u64,
    /// [default: by the ending of --out, or text]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// With LaTeX, write a whole document
    #[arg(long)]
    standalone: bool,
    #[command(flatten)]
    out: Out,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Status> {
        let given = self.format.or(self.json.then_some(Format::Json));
        let endings = [("json", Format::Json), ("tex", Format::Latex)];
        let format = self.out.format(given, &endings, Format::Text)?;
        ensure!(format == Format::Latex || !self.standalone, "--standalone is for --format latex");
        let sink = self.out.open(&[self.source.path()])?;
        // A field's floor waits until the level and the primes have passed their limits.
        let subgroups = match source::fields_named(self.source.path())?.as_deref() {
            Some(&[field]) => Subgroups::new(field),
            _ => self.source.load(None)?.certificate.subgroups()?,
        };
        let field = subgroups.discriminant();
        let level = field.level(&self.level).context("--level")?;
        let hecke = meter::watch(&format!("Δ = {field}, level {}", level.label()), |progress| {
            subgroups.hecke(level, self.primes_up_to, progress)
        })?;
        let text = match format {
            Format::Text => format!("{hecke}\n"),
            Format::Json => hecke.json() + "\n",
            Format::Latex if self.standalone => format!(
                "\\documentclass{{article}}\n\\usepackage{{amssymb,longtable}}\n\
                 \\begin{{document}}\n{}\\end{{document}}\n",
                hecke.latex()
            ),
            Format::Latex => hecke.latex(),
        };
        deliver(&sink, field, &text, &format!("level {level}, dimension {}", hecke.dimension()))
    }
}
