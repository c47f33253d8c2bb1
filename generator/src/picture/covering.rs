//! This picture shows one run of Martin's construction: a hemisphere, and the pairs that cover it.

use num_rational::BigRational;

use super::drawing::{Colour, Frame, Items, Shape, Style};
use super::geometry::Disc;
use super::page::{Key, LINE, MARGIN, Page, RULE};
use super::palette::{BLUE, GREEN, INK, ORANGE, PURPLE, WHITE};
use super::panel::{self, GUTTER, Panel};
use super::sheet::Sheet;
use super::window;
use crate::arithmetic::{Number, Quotient, Ring, float};
use crate::covering::Covering;
use crate::outcome::Error;

const COLOURS: [Colour; 4] = [BLUE, ORANGE, GREEN, PURPLE];
const COVERED: Style = Style::filled(WHITE).translucent(0.55).edged(INK, 0.9);

/// Draws two views centred on ζ. The left one holds the covering discs whole, and the right one is
/// a close-up of the disc that they cover.
pub(crate) fn draw(n: u64, covered: &Covering, sheet: &Sheet) -> Result<String, Error> {
    let zeta = covered.point().clone();
    let radius_squared = BigRational::new(1.into(), covered.curvature_squared().clone());
    let target = Disc { centre: zeta.clone(), radius_squared };
    let covers: Vec<Disc> = covered.pairs().map(|pair| disc(Ring::of_size(n), pair)).collect();

    let reach = |disc: &Disc| {
        float(&disc.centre.minus(&zeta).norm(n)).sqrt() + float(&disc.radius_squared).sqrt()
    };
    let close = 1.6 * reach(&target);
    let wide = covers.iter().map(|disc| 1.08 * reach(disc)).fold(2.0 * close, f64::max);
    let rects = vec![window::square(n, &zeta, wide)?, window::square(n, &zeta, close)?];

    let heading =
        format!("Martin's construction for $Δ = -{n}$, in its branch {:?}", covered.case());
    let mut page = Page::new(sheet, &heading);
    let panels = Panel::row(&page, n, rects, GUTTER + LINE + 3.0 * MARGIN);
    let styles = || {
        COLOURS
            .iter()
            .cycle()
            .map(|&colour| Style::filled(colour).translucent(0.25).edged(colour, 0.8))
    };
    for panel in &panels {
        let mut items = Items::default();
        for (style, disc) in styles().zip(&covers).chain([(COVERED, &target)]) {
            panel.disc(disc).into_iter().for_each(|shape| items.shape(style, shape));
        }
        items.shape(Style::filled(INK), Shape::Circle(panel.position(&zeta), 1.0));
        page.items.clipped(panel.frame, items);
        panel::relative_axes(&mut page, std::slice::from_ref(panel), &zeta, "z - ζ");
    }
    let (left, top) = panels[0].frame.centre();
    let inset = Frame { left, top, width: 0.0, height: 0.0 };
    page.items.shape(RULE, inset.grown((close * panels[0].scale()).max(3.0)).shape());

    let curvature = |disc: &Disc| format!("$|μ|² = {}$", disc.radius_squared.denom());
    page.legend(vec![(
        Key::Patch(COVERED),
        format!("hemisphere centred at $ζ$, {}", curvature(&target)),
    )]);
    let entry = |(style, disc)| (Key::Patch(style), format!("covering pair, {}", curvature(disc)));
    page.legend(styles().zip(&covers).map(entry).collect());
    page.note(&format!("Right: a close-up of $ζ {}$.", super::geometry::equation(&zeta)));
    page.note("The verifier checked the branch and the covering.");
    sheet.render(&page.finish(), "choose another point")
}

/// Returns the disc under the pair's hemisphere, of centre λ/μ and radius 1/|μ|.
fn disc(ring: Ring, pair: Quotient) -> Disc {
    let [lambda, mu] = pair.entries().map(Number::widened);
    let radius_squared = BigRational::new(1.into(), ring.norm(&mu));
    Disc { centre: ring.point(&Quotient { lambda, mu }), radius_squared }
}
