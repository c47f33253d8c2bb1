//! A Hecke operator is computed here as a map on closed paths.
//!
//! Let 𝔞²𝔟 be principal, and let the columns of M generate 𝔞𝔟 and 𝔞. For each point j of the line
//! over O/𝔟, put αⱼ = M·Rⱼ, where Rⱼ has determinant 1 and carries (0 : 1) to j. If g carries j to k,
//! then αⱼ·g·αₖ⁻¹ lies in the whole group. The operator T(𝔞, 𝔞)T(𝔟) sends a path that begins at x
//! and spells g to the sum over j of the paths that begin at x·αⱼ⁻¹ and spell those matrices.

use std::collections::hash_map::Entry::{Occupied, Vacant};

use rustc_hash::FxHashMap;

use super::cycles::{Cycles, Step};
use crate::arithmetic::matrix::{self, adjugate};
use crate::arithmetic::{Ideal, Matrix, Number, Quotient};
use crate::group::Words;
use crate::level::{Ambient, Level, ProjectiveLine};
use crate::linear::{Endomorphism, Pulse, Space};
use crate::outcome::{Error, require};

/// This is T(𝔭), with 𝔟 = 𝔭, where the class of 𝔭 is a square. Otherwise it is T(𝔭)², with 𝔟 = 𝔭².
pub(super) struct Correspondence {
    pub prime: Level,
    pub squared: bool,
    /// This is the matrix M, whose columns generate 𝔞𝔟 and 𝔞.
    frame: Matrix,
}

/// For one step g, this lists for each j the point k and the word of αⱼ·g·αₖ⁻¹.
struct Conjugates {
    ends: Vec<u32>,
    words: Words,
}

impl Correspondence {
    pub fn new(prime: Level) -> Result<Correspondence, Error> {
        let (ring, classes) = (prime.ring(), prime.ring().ideal_classes());
        let with = |squared: bool| {
            let power = ring.ideal_power(prime.ideal, 1 + u32::from(squared));
            let frame =
                |&class: &Ideal| ring.matrix_with_columns(ring.ideal_product(class, power), class);
            Some(Correspondence { prime, squared, frame: classes.iter().find_map(frame)? })
        };
        let no_class = || Error::Internal(format!("no ideal class is inverse to {prime}"));
        with(false).or_else(|| with(true)).ok_or_else(no_class)
    }

    /// Returns the number of terms in the operator, which bounds its eigenvalues.
    pub fn degree(&self) -> u64 {
        (self.prime.norm() + 1).pow(1 + u32::from(self.squared))
    }

    /// Computes the operator on a space whose basis is the given cycles.
    pub fn on(
        &self,
        ambient: &Ambient,
        Cycles { cosets, chains, paths }: &Cycles,
        space: &Space,
        pulse: Pulse,
    ) -> Result<Endomorphism, Error> {
        let mut map = Endomorphism::new(self.degree());
        if paths.is_empty() {
            return Ok(map);
        }
        let ring = self.prime.ring();
        let line = ProjectiveLine::new(ring, &[(self.prime.ideal, 1 + u32::from(self.squared))]);
        let alpha = |point: u32| ring.matrix_product(&self.frame, &line.lift(point));
        let alphas: Vec<Matrix> = (0..line.len() as u32).map(alpha).collect();
        let start = |alpha: &Matrix| cosets.line.image(0, &cosets.line.reduced(&adjugate(alpha)));
        let starts: Vec<u32> = alphas.iter().map(start).collect();

        let mut known: FxHashMap<Step, Conjugates> = FxHashMap::default();
        for (path, generator) in paths.iter().zip(space.basis()) {
            let mut image: Vec<i64> = vec![0; chains.generators];
            let mut walkers: Vec<(u32, u32)> = (0..).zip(starts.iter().copied()).collect();
            // We forget the words for the face pairings, which could fill the memory. Two paths
            // seldom share a pairing, so little is computed twice.
            if known.len() * alphas.len() > 1 << 20 {
                known.retain(|step, _| (step.0 as usize) < ambient.stabiliser);
            }
            for &step in path {
                pulse()?;
                let Conjugates { ends, words } = match known.entry(step) {
                    Occupied(slot) => slot.into_mut(),
                    Vacant(slot) => {
                        slot.insert(self.conjugates(ambient, (&line, &alphas), step, pulse)?)
                    }
                };
                for (term, point) in &mut walkers {
                    *point =
                        cosets.walk_pairings(*point, words.get(*term as usize), |edge, sign| {
                            if let Some((column, times)) = chains.term(edge, sign) {
                                image[column as usize] += i64::from(times);
                            }
                        });
                    *term = ends[*term as usize];
                }
            }
            let is_closed = walkers.iter().all(|&(term, point)| starts[term as usize] == point);
            require!(is_closed, Internal, "the image of a cycle is not closed");
            if self.squared {
                // T(𝔭)² is the sum for 𝔭² plus N(𝔭) + 1 times T(𝔭, 𝔭), which acts as the identity.
                image[generator as usize] += self.prime.norm() as i64 + 1;
            }
            map.push(space, image)?;
        }
        Ok(map)
    }

    fn conjugates(
        &self,
        ambient: &Ambient,
        (line, alphas): (&ProjectiveLine, &[Matrix]),
        (generator, is_forward): Step,
        pulse: Pulse,
    ) -> Result<Conjugates, Error> {
        let (ring, forward) =
            (self.prime.ring(), ambient.presentation.generators()[generator as usize]);
        let step = if is_forward { forward } else { adjugate(&forward) };
        let determinant: Number = ring.matrix_determinant(&self.frame);
        let mut conjugates = Conjugates { ends: Vec::new(), words: Words::default() };
        line.extend_with_images(&mut conjugates.ends, &step);
        for (number, (alpha, &end)) in alphas.iter().zip(&conjugates.ends).enumerate() {
            if number.is_multiple_of(1 << 10) {
                pulse()?;
            }
            let moved = ring.matrix_product(alpha, &step);
            let scaled = ring.matrix_product(&moved, &adjugate(&alphas[end as usize]));
            let over = |&lambda: &Number| ring.divide(Quotient { lambda, mu: determinant });
            conjugates
                .words
                .push(&ambient.presentation.unchecked_word(&matrix::map(&scaled, over))?);
        }
        Ok(conjugates)
    }
}
