//! The generators of the whole group permute the cosets of Γ₀(𝔫), and this tabulates them.

use super::{Level, ProjectiveLine};
use crate::arithmetic::{Matrix, Number, matrix};
use crate::group::Power;
use crate::linear::Pulse;
use crate::outcome::Error;

/// A translation by more steps than this is applied as one matrix, and not edge by edge.
const LONGEST_WALK: i32 = 12;

/// This is the graph whose vertices are the points of the projective line. The edge with the number
/// generator·index + point leads from that point to its image.
pub(crate) struct Cosets {
    pub line: ProjectiveLine,
    index: u32,
    /// This holds the point at which each edge ends.
    forward: Vec<u32>,
    /// This holds each point's image under the inverse of each generator.
    backward: Vec<u32>,
}

impl Cosets {
    /// Builds the graph. The level must be within a limit of `Level::check`, so that the numbers of
    /// the edges fit 32 bits.
    pub fn new(level: Level, generators: &[Matrix], pulse: Pulse) -> Result<Cosets, Error> {
        let line = ProjectiveLine::new(level.ring(), &level.factors());
        let index = line.len();
        let mut forward: Vec<u32> = Vec::with_capacity(index * generators.len());
        for batch in generators.chunks(1 + (1 << 16) / index) {
            pulse()?;
            batch.iter().for_each(|matrix| line.extend_with_images(&mut forward, matrix));
        }
        let mut backward: Vec<u32> = vec![0; forward.len()];
        for (images, sources) in forward.chunks(index).zip(backward.chunks_mut(index)) {
            (0..).zip(images).for_each(|(point, &image)| sources[image as usize] = point);
        }
        Ok(Cosets { line, index: index as u32, forward, backward })
    }

    pub fn index(&self) -> u32 {
        self.index
    }

    pub fn edges(&self) -> usize {
        self.forward.len()
    }

    /// Returns the generator of an edge, and the point where it starts.
    pub fn parts(&self, edge: u32) -> (u32, u32) {
        (edge / self.index, edge % self.index)
    }

    pub fn end(&self, edge: u32) -> u32 {
        self.forward[edge as usize]
    }

    /// Returns the edge that a generator or its inverse follows from a point, and the point
    /// reached.
    pub fn step(&self, point: u32, generator: u32, is_forward: bool) -> (u32, u32) {
        let first = generator * self.index;
        if is_forward {
            (first + point, self.forward[(first + point) as usize])
        } else {
            let source = self.backward[(first + point) as usize];
            (first + source, source)
        }
    }

    /// Follows a word, and returns its end. `visit` gets each edge with its direction, ±1.
    pub fn walk(&self, mut point: u32, word: &[Power], mut visit: impl FnMut(u32, i32)) -> u32 {
        for &Power { generator, exponent } in word {
            for _ in 0..exponent.unsigned_abs() {
                let edge: u32;
                (edge, point) = self.step(point, generator, exponent > 0);
                visit(edge, exponent.signum());
            }
        }
        point
    }

    /// Follows a word as `walk` does, but does not visit the edges of the first two generators.
    /// Those must be the translations by 1 and ω.
    pub fn walk_pairings(
        &self,
        point: u32,
        word: &[Power],
        mut visit: impl FnMut(u32, i32),
    ) -> u32 {
        word.iter().fold(point, |point, &power| match power {
            Power { generator: 2.., .. } => self.walk(point, &[power], &mut visit),
            _ if power.exponent.abs() <= LONGEST_WALK => self.walk(point, &[power], |_, _| ()),
            Power { generator, exponent } => {
                let unit = if generator == 0 { Number::ONE } else { Number::OMEGA };
                let translation = matrix::translation(unit.times(&exponent.into()));
                self.line.image(point, &self.line.reduced(&translation))
            }
        })
    }

    /// Finds a tree of shortest paths from the point 0, along the edges that pass the test. It
    /// lists each other point after its parent, with the edge between them and that edge's
    /// direction.
    pub fn tree(&self, is_open: impl Fn(u32) -> bool) -> Vec<(u32, u32, i32)> {
        let mut is_reached: Vec<bool> = vec![false; self.index as usize];
        is_reached[0] = true;
        let (mut tree, mut done): (Vec<(u32, u32, i32)>, usize) = (Vec::new(), 0);
        let mut next: Option<u32> = Some(0);
        while let Some(point) = next.filter(|_| tree.len() + 1 < is_reached.len()) {
            for generator in 0..(self.edges() / is_reached.len()) as u32 {
                for direction in [1, -1] {
                    let (edge, end) = self.step(point, generator, direction > 0);
                    if !is_reached[end as usize] && is_open(edge) {
                        is_reached[end as usize] = true;
                        tree.push((end, edge, direction));
                    }
                }
            }
            next = tree.get(done).map(|branch| branch.0);
            done += 1;
        }
        tree
    }

    /// Returns the point at which an edge starts, if it is followed in this direction.
    pub fn start(&self, edge: u32, direction: i32) -> u32 {
        if direction > 0 { edge % self.index } else { self.end(edge) }
    }
}
