//! Altered certificates of presentations, for comparing the verifier with the Coq checker.

use swancert::{Discriminant, Group, Options, PresentationFormat, Progress, certify_with};
use swancert_verify::format::{
    Base, Derivation, MatrixGroup, Move, Presentation, PresentationCertificate, Word,
};

use crate::forgeries::{Forger, honest, moved_by_one};

impl Forger<PresentationCertificate> {
    /// The honest presentation, and its near misses.
    pub(super) fn presenting(discriminant: i64, group: Group, is_simplified: bool) -> Self {
        let mut options = Options::default();
        options.group = if group == Group::Extended { group } else { Group::Psl2 };
        let field = Discriminant::new(discriminant).unwrap();
        let certificate = certify_with(field, &options, Progress::default()).unwrap();
        let mut presentation = certificate.presentation(group, Progress::default()).unwrap();
        if is_simplified {
            presentation = presentation.simplified(Progress::default()).unwrap();
        }
        let honest_one = ron::from_str(&presentation.text(PresentationFormat::Certificate));
        let kind = if is_simplified { "simplified" } else { "raw" };
        let subject = format!("Δ = {discriminant}, {group}, {kind}");
        let mut forger = Self::new(subject, honest_one.unwrap());
        forger.alter("honest", |_| {});
        forger.alter("without a floor", |forged| {
            forged.base = Base::Psl2(honest(discriminant, true))
        });
        forger.groups();
        forger.generators();
        forger.relators();
        forger.derivation();
        forger
    }

    fn alter_claim(&mut self, name: &str, change: impl FnOnce(&mut Presentation)) {
        self.alter(name, |forged| change(&mut forged.presentation));
    }

    fn alter_log(&mut self, name: &str, change: impl FnOnce(&mut Derivation)) {
        self.alter_claim(name, |claim| change(claim.derivation.as_mut().unwrap()));
    }

    fn groups(&mut self) {
        use MatrixGroup::{Extended, Gl2, Pgl2, Psl2, Sl2};
        for group in [Sl2, Psl2, Gl2, Pgl2, Extended] {
            self.alter_claim(&format!("labelled {group:?}"), |claim| claim.group = group);
        }
    }

    fn generators(&mut self) {
        for (i, matrix) in self.honest.presentation.generators.clone().into_iter().enumerate() {
            self.alter_claim(&format!("generator {i} removed"), |claim| {
                claim.generators.remove(i);
            });
            self.alter_claim(&format!("generator {i} repeated"), |claim| {
                claim.generators.push(matrix);
            });
            self.alter_claim(&format!("an entry of generator {i} moved"), |claim| {
                claim.generators[i].1 = moved_by_one(matrix.1)[i % 4];
            });
            self.alter_claim(&format!("generator {i} negated"), |claim| {
                let entries = <[_; 4]>::from(matrix);
                claim.generators[i] = entries.map(|(a, b)| (-a, -b)).into();
            });
        }
    }

    fn relators(&mut self) {
        let relators = self.honest.presentation.relators.clone();
        let unknown = u32::try_from(self.honest.presentation.generators.len()).unwrap();
        self.alter_claim("relators reversed", |claim| claim.relators.reverse());
        for added in [vec![], vec![(0, 1)], vec![(unknown, 0)], vec![(unknown, 1), (unknown, -1)]] {
            self.alter_claim(&format!("{added:?} added"), |claim| claim.relators.push(added));
        }
        for (i, relator) in relators.iter().enumerate() {
            self.alter_claim(&format!("relator {i} dropped"), |claim| _ = claim.relators.remove(i));
            let (first, rest) = relator.split_at(1);
            let commutator = [relator.clone(), vec![(0, 1)], inverse(relator), vec![(0, -1)]];
            for (change, word) in [
                ("squared", relator.repeat(2)),
                ("replaced by a consequence", commutator.concat()),
                ("inverted", inverse(relator)),
                ("rotated", [rest, first].concat()),
                ("cut short", rest.to_vec()),
            ] {
                self.alter_claim(&format!("relator {i} {change}"), |claim| {
                    claim.relators[i] = word
                });
            }
        }
    }

    fn derivation(&mut self) {
        let Some(derivation) = self.honest.presentation.derivation.clone() else { return };
        self.alter_claim("without its derivation", |claim| claim.derivation = None);
        self.alter_log("a raw relator dropped", |log| _ = log.raw_relators.pop());
        for (r, round) in derivation.rounds.iter().enumerate() {
            self.alter_log(&format!("round {r} dropped"), |log| _ = log.rounds.remove(r));
            for (m, &step) in round.moves.iter().enumerate() {
                self.alter_log(&format!("move {m} of round {r} dropped"), |log| {
                    log.rounds[r].moves.remove(m);
                });
                for wrong in wrong_moves(step) {
                    self.alter_log(&format!("move {m} of round {r} is {wrong:?}"), |log| {
                        log.rounds[r].moves[m] = wrong;
                    });
                }
            }
            for (e, &(g, j)) in round.eliminated.iter().enumerate() {
                self.alter_log(&format!("elimination {e} of round {r} dropped"), |log| {
                    log.rounds[r].eliminated.remove(e);
                });
                for wrong in [(g + 1, j), (g, j + 1), (2, j)] {
                    self.alter_log(&format!("elimination {e} of round {r} is {wrong:?}"), |log| {
                        log.rounds[r].eliminated[e] = wrong;
                    });
                }
            }
        }
    }
}

fn inverse(word: &Word) -> Word {
    word.iter().rev().map(|&(generator, exponent)| (generator, -exponent)).collect()
}

fn wrong_moves(step: Move) -> [Move; 3] {
    match step {
        Move::Multiply(i, a, j, b, is_inverse) => [
            Move::Multiply(i, a, j, b, !is_inverse),
            Move::Multiply(i, a + 1, j, b, is_inverse),
            Move::Multiply(i, a, i, b, is_inverse),
        ],
        Move::Substitute(i, g, j) => {
            [Move::Substitute(j, g, i), Move::Substitute(i, g + 1, j), Move::Substitute(j, g, j)]
        }
        unknown => panic!("{unknown:?} has no forgeries"),
    }
}
