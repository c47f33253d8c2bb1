//! These colours stay distinct for a colour-blind reader, and on a grey printer.

use super::drawing::Colour;

pub(super) const WHITE: Colour = Colour(0xffffff);
pub(super) const INK: Colour = Colour(0x1a1a1a);
pub(super) const PALE: Colour = Colour(0xebebeb);

// These five come from the palette of Masataka Okabe and Kei Ito.
pub(super) const ORANGE: Colour = Colour(0xe69f00);
pub(super) const BLUE: Colour = Colour(0x0072b2);
pub(super) const GREEN: Colour = Colour(0x009e73);
pub(super) const VERMILION: Colour = Colour(0xd55e00);
pub(super) const PURPLE: Colour = Colour(0xcc79a7);

/// This is the scheme YlGnBu of Cynthia Brewer's ColorBrewer, from light to dark.
pub(super) const RAMP: &[u32] =
    &[0xffffd9, 0xedf8b1, 0xc7e9b4, 0x7fcdbb, 0x41b6c4, 0x1d91c0, 0x225ea8, 0x253494, 0x081d58];

/// These are the shades of [`RAMP`] that are dark enough for a thin line on white.
pub(super) const RIM_RAMP: &[u32] = RAMP.split_at(3).1;

/// The values of |μ|² from `least` to `most` share a colour.
#[derive(Debug, PartialEq)]
pub(super) struct Class {
    pub least: i128,
    pub most: i128,
    pub colour: Colour,
}

/// Divides the norms into classes, each with a colour of the ramp. The least and the largest norm
/// get a class each, and the rest are split about evenly.
pub(super) fn classes(mut norms: Vec<i128>, ramp: &[u32]) -> Vec<Class> {
    norms.sort_unstable();
    let mut distinct = norms.clone();
    distinct.dedup();
    let mut starts = distinct.clone();
    if let [least, .., largest] = distinct[..]
        && distinct.len() > ramp.len()
    {
        norms.retain(|&norm| least < norm && norm < largest);
        let between = ramp.len() - 2;
        let quantiles = (0..between).map(|part| norms[part * norms.len() / between]);
        starts = [least].into_iter().chain(quantiles).chain([largest]).collect();
        starts.dedup();
    }
    // With few classes the darkest shades would only hide the edges.
    let darkest = (ramp.len() - 1).min(starts.len() + 3);
    let class = |(position, &least): (usize, &i128)| {
        let end = starts
            .get(position + 1)
            .map_or(distinct.len(), |next| distinct.partition_point(|norm| norm < next));
        let shade = (position * darkest).div_ceil((starts.len() - 1).max(1));
        Class { least, most: distinct[end - 1], colour: Colour(ramp[shade]) }
    };
    starts.iter().enumerate().map(class).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_value_is_in_one_class_and_colours_differ() {
        for count in 0..40 {
            let norms: Vec<i128> =
                (1..=count).flat_map(|root| vec![root * root; (root % 7 + 1) as usize]).collect();
            let classes = classes(norms.clone(), RAMP);
            for norm in norms {
                assert_eq!(
                    classes
                        .iter()
                        .filter(|class| (class.least..=class.most).contains(&norm))
                        .count(),
                    1
                );
            }
            assert!(classes.windows(2).all(|pair| pair[0].colour != pair[1].colour));
            assert!(classes.last().is_none_or(|last| last.least == count * count));
        }
    }
}
