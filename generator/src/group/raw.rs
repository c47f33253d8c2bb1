//! The raw presentation: a generator for each pair of faces, and a relator round each edge.

use std::sync::Arc;

use num_traits::ToPrimitive;

use super::gluing::{GLUED, Gluing};
use super::letters::{Power, Words, append, extend, inverse};
use super::stabiliser::Stabiliser;
use crate::arithmetic::matrix::{self, adjugate, identity};
use crate::arithmetic::{Group, Int, Matrix, Mirror, Number, Quotient, Ring};
use crate::outcome::{Error, Progress, Stage};
use crate::polyhedron::{Placed, Shift};

/// The fraction of [`Stage::Group`] that is done once there are relators.
pub(super) const RELATED: f64 = 0.3;

/// This is far more tiles than meet at any edge. The limit ends a walk that has gone astray.
const MOST_TILES: usize = 100;

/// A presentation that nothing has checked yet.
pub(crate) struct Raw {
    pub group: Group,
    pub gluing: Arc<Gluing>,
    pub stabiliser: Stabiliser,
    /// The generators of the stabiliser of ∞, and then the pairings.
    pub generators: Vec<Matrix>,
    pub relators: Words,
    /// One edge from each cycle of edges. The last relators belong to these, in the same order.
    pub cycles: Vec<u32>,
    /// The image of each face under the rotation, and the number there of its first edge's image.
    turned: Vec<(Placed, u32)>,
}

impl Raw {
    pub fn new(gluing: &Arc<Gluing>, group: Group, progress: Progress) -> Result<Raw, Error> {
        let floor = gluing.polyhedron.group();
        if (floor == Group::Extended) != (group == Group::Extended) {
            let reason = format!("a certificate for {floor} says nothing about {group}");
            return Err(Error::NotApplicable(reason));
        }
        let stabiliser = Stabiliser::new(gluing.polyhedron.ring, group);
        let mut raw = Raw {
            group,
            gluing: gluing.clone(),
            stabiliser,
            generators: [&stabiliser.matrices(), gluing.pairings.as_slice()].concat(),
            relators: Words::default(),
            cycles: Vec::new(),
            turned: turned_faces(gluing, stabiliser)?,
        };
        let mut relators = Words::default();
        raw.relate_stabiliser(&mut relators)?;
        raw.relate_faces(&mut relators)?;
        raw.cycles = raw.relate_edges(&mut relators, progress)?;
        Ok(Raw { relators, ..raw })
    }

    fn relate_stabiliser(&self, relators: &mut Words) -> Result<(), Error> {
        let power = |generator, exponent| Power { generator, exponent };
        let commutator = |a, b| [power(a, 1), power(b, 1), power(a, -1), power(b, -1)];
        relators.push(&commutator(0, 1));
        if let Some(rotation) = self.stabiliser.rotation {
            let r = rotation.generator;
            self.relate(relators, &mut vec![power(r, rotation.order)])?;
            for translation in [0, 1] {
                self.relate(relators, &mut commutator(r, translation)[..3].to_vec())?;
            }
        }
        if let Some(scalar) = self.stabiliser.scalar {
            relators.push(&[power(scalar.generator, scalar.order)]);
            for other in
                (0..self.generators.len() as u32).filter(|&other| other != scalar.generator)
            {
                relators.push(&commutator(scalar.generator, other));
            }
        }
        Ok(())
    }

    /// Adds relators for the square of each pairing of a face with itself, and for how the rotation
    /// conjugates each pairing.
    fn relate_faces(&self, relators: &mut Words) -> Result<(), Error> {
        let mut word = Vec::new();
        for (generator, from) in (self.stabiliser.len() as u32..).zip(self.gluing.carried()) {
            let mate = self.gluing.mates[from.index()];
            if mate.to.face == from.face {
                self.cross(&mut word, from);
                self.cross(&mut word, mate.to);
                self.relate(relators, &mut word)?;
            }
            let Some(rotation) = self.stabiliser.rotation else { continue };
            let image = self.turned_face(from);
            // If the rotation is a half-turn, the relator for the image of this face says the same.
            if rotation.order > 2 || self.gluing.mates[image.index()].pairing >= mate.pairing {
                let conjugate = [(rotation.generator, 1), (generator, 1), (rotation.generator, -1)];
                word.extend(conjugate.map(|(generator, exponent)| Power { generator, exponent }));
                self.cross(&mut word, image);
                self.relate(relators, &mut word)?;
            }
        }
        Ok(())
    }

    /// Goes once round one edge of each class, until the product is back in the stabiliser.
    fn relate_edges(&self, relators: &mut Words, progress: Progress) -> Result<Vec<u32>, Error> {
        let mut is_done = vec![false; self.gluing.edges.len()];
        let (mut cycles, mut word) = (Vec::new(), Vec::new());
        for start in 0..is_done.len() {
            if start.is_multiple_of(1 << 16) {
                let share = (RELATED - GLUED) * start as f64 / is_done.len() as f64;
                progress.report(Stage::Group, GLUED + share)?;
            }
            if is_done[start] {
                continue;
            }
            let mut product = None;
            for step in self.gluing.round(start).take(MOST_TILES) {
                step.edges
                    .iter()
                    .flat_map(|&member| self.turns_of(member))
                    .for_each(|edge| is_done[edge] = true);
                let powers = self.crossing(step.face);
                product = self.multiply(product, powers);
                extend(&mut word, powers);
                if product.is_some_and(|matrix: Matrix| matrix[1][0].is_zero()) {
                    break;
                }
            }
            self.close(&mut word, &product.unwrap_or_else(identity))?;
            relators.push(&word);
            word.clear();
            cycles.push(start as u32);
        }
        Ok(cycles)
    }

    /// Completes a word that fixes ∞ to a relator, and leaves the word empty.
    fn relate(&self, relators: &mut Words, word: &mut Vec<Power>) -> Result<(), Error> {
        let product = self.product(word);
        self.close(word, &product)?;
        relators.push(word);
        word.clear();
        Ok(())
    }

    fn close(&self, word: &mut Vec<Power>, product: &Matrix) -> Result<(), Error> {
        let stray = || Error::Internal(format!("{product:?} should lie in the stabiliser of ∞"));
        for power in self.stabiliser.word(product).ok_or_else(stray)?.iter().rev() {
            append(word, power.generator, -power.exponent.to_i32().ok_or_else(stray)?);
        }
        Ok(())
    }

    /// The word that carries this tile to the one beyond a face. Some of its exponents may be 0.
    pub(super) fn crossing(&self, face: Placed) -> [Power; 3] {
        let mate = self.gluing.mates[face.index()];
        let [a, b] = translation_word(face.shift - mate.from);
        let generator = self.stabiliser.len() as u32 + mate.pairing;
        [a, b, Power { generator, exponent: if mate.is_inverse { 1 } else { -1 } }]
    }

    pub(super) fn cross(&self, word: &mut Vec<Power>, face: Placed) {
        extend(word, self.crossing(face));
    }

    pub(super) fn turned_face(&self, face: Placed) -> Placed {
        let (ring, rotation) = (self.ring(), self.stabiliser.rotation);
        let multiplier = rotation.map_or(Number::ONE, |rotation| rotation.multiplier(ring));
        let Number(a, b) = ring.product(multiplier, face.shift.number());
        self.turned[face.index()].0 + Shift(a as i16, b as i16)
    }

    /// An edge and its images under the powers of the rotation.
    pub(super) fn turns_of(&self, edge: usize) -> impl Iterator<Item = usize> {
        let (edges, mut last) = (&self.gluing.edges, edge);
        let images =
            (1..self.stabiliser.rotation.map_or(1, |rotation| rotation.order)).map(move |_| {
                let face = edges[last].face as usize;
                let (image, offset) = self.turned[face];
                let images = edges.of(image.index());
                last =
                    images.start + (last - edges.of(face).start + offset as usize) % images.len();
                last
            });
        std::iter::once(edge).chain(images)
    }

    /// The image of each generator under the automorphism that a mirror of the plane induces.
    pub fn mirrored(&self, mirror: Mirror) -> Result<Words, Error> {
        let (ring, (x_sign, y_sign)) = (self.ring(), mirror.signs());
        let faces =
            std::iter::repeat_n(None, self.stabiliser.len()).chain(self.gluing.carried().map(Some));
        let (mut images, mut word, mut image_word) = (Words::default(), Vec::new(), Vec::new());
        for (generator, face) in self.generators.iter().zip(faces) {
            let [[a, b], [c, d]] = matrix::map(generator, |&entry| {
                if x_sign == y_sign { entry } else { ring.conjugate(entry) }
            });
            let mut product = [[a, b.times(&x_sign)], [c.times(&x_sign), d]];
            if let Some(face) = face {
                self.cross(&mut word, self.gluing.polyhedron.mirrored(face, mirror));
                product = self.multiply(Some(product), word.iter().copied()).unwrap_or(product);
            }
            // The image times this word is now the identity.
            self.close(&mut word, &product)?;
            image_word.extend(inverse(&word));
            images.push(&image_word);
            word.clear();
            image_word.clear();
        }
        Ok(images)
    }

    /// For each cycle, the cusps of the tiles round its edge, from ∞ on: the dual polygon.
    pub fn dual_polygons(&self) -> impl Iterator<Item = Vec<Quotient>> {
        self.cycles.iter().map(|&start| {
            let products = self.gluing.round(start as usize).scan(None, |product, step| {
                *product = self.multiply(*product, self.crossing(step.face));
                *product
            });
            let cusps = products.map(|[[lambda, _], [mu, _]]| Quotient { lambda, mu });
            [Quotient::infinity()]
                .into_iter()
                .chain(cusps.take_while(|cusp| !cusp.mu.is_zero()))
                .collect()
        })
    }

    pub fn ring(&self) -> Ring {
        self.gluing.polyhedron.ring
    }

    /// Multiplies a word out. The product is exact in SL₂ and GL₂, and otherwise right up to a
    /// scalar.
    pub fn product<T: Int>(&self, word: &[Power]) -> Matrix<T> {
        self.multiply(None, word.iter().copied()).unwrap_or_else(identity)
    }

    /// Multiplies a matrix by a word. `None` stands for the identity, which spares a multiplication
    /// in each short word.
    pub(super) fn multiply<T: Int>(
        &self,
        mut product: Option<Matrix<T>>,
        word: impl IntoIterator<Item = Power>,
    ) -> Option<Matrix<T>> {
        for Power { generator, exponent } in word.into_iter().filter(|power| power.exponent != 0) {
            let (factor, count) = match generator {
                0 | 1 => (self.translation_power(generator, T::from(exponent.into())), 1),
                _ => (self.matrix(generator, exponent < 0), exponent.unsigned_abs()),
            };
            for _ in 0..count {
                product = Some(
                    product.map_or_else(|| factor.clone(), |so_far| self.times(&so_far, &factor)),
                );
            }
        }
        product
    }

    fn translation_power<T: Int>(&self, generator: u32, exponent: T) -> Matrix<T> {
        let by =
            if generator == 0 { Number(exponent, T::zero()) } else { Number(T::zero(), exponent) };
        matrix::translation(by)
    }

    /// A generator or its inverse.
    pub(super) fn matrix<T: Int>(&self, generator: u32, is_inverse: bool) -> Matrix<T> {
        let mut matrix = self.generators[generator as usize];
        if is_inverse && (generator as usize) < self.stabiliser.len() {
            // These have units on the diagonal.
            let [[a, b], [c, d]] = matrix;
            matrix = [[self.ring().conjugate(a), -b], [c, self.ring().conjugate(d)]];
        } else if is_inverse {
            matrix = adjugate(&matrix);
        }
        matrix::map(&matrix, |entry| Number(T::from(entry.0), T::from(entry.1)))
    }

    pub(super) fn times<T: Int>(&self, left: &Matrix<T>, right: &Matrix<T>) -> Matrix<T> {
        let product = self.ring().matrix_product(left, right);
        if self.group != Group::Extended {
            return product;
        }
        let Number(determinant, _) = self.ring().matrix_determinant(&product);
        matrix::without_content(product, determinant)
    }
}

pub(super) fn translation_word(Shift(a, b): Shift) -> [Power; 2] {
    [Power { generator: 0, exponent: a.into() }, Power { generator: 1, exponent: b.into() }]
}

fn turned_faces(gluing: &Gluing, stabiliser: Stabiliser) -> Result<Vec<(Placed, u32)>, Error> {
    let Gluing { polyhedron, edges, .. } = gluing;
    let Some(rotation) = stabiliser.rotation else { return Ok(Vec::new()) };
    let (ring, multiplier) = (polyhedron.ring, rotation.multiplier(polyhedron.ring));
    let turn = |(index, face): (usize, &crate::polyhedron::Face)| {
        let pair = Quotient { lambda: ring.product(multiplier, face.pair.lambda), ..face.pair };
        let image = match rotation.order {
            2 => polyhedron.mirrored(Placed::home(index), Mirror::Negation),
            _ => polyhedron.locate(pair, face.ideal_norm)?,
        };
        if rotation.order == 2
            && polyhedron.mirror_between(Placed::home(index), image) == Some(Mirror::Negation)
        {
            return Ok((image, 0));
        }
        let normal =
            edges.normal(polyhedron, edges.of(index).start, Placed::home(index), &face.pair);
        Ok((
            image,
            edges.facing(polyhedron, ring.product(multiplier, normal), image, &pair)? as u32,
        ))
    };
    polyhedron.faces().iter().enumerate().map(turn).collect()
}
