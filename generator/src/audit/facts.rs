//! What is known of one field. Each certificate and each homology is asked for once.

use rustc_hash::FxHashMap;

use crate::arithmetic::{Discriminant, Group, class_number};
use crate::certificate::{Certificate, Options, certify_with};
use crate::homology::{Depth, Homology};
use crate::outcome::{Error, Progress};

/// Does the long work of an audit.
pub(crate) trait Source {
    fn certificate(&self, field: Discriminant, options: &Options) -> Result<Certificate, Error>;

    /// Runs `work` for the field, with somebody to watch it.
    fn watch(
        &self,
        field: Discriminant,
        work: &dyn Fn(Progress) -> Result<Homology, Error>,
    ) -> Result<Homology, Error>;
}

impl Source for Progress<'_> {
    fn certificate(&self, field: Discriminant, options: &Options) -> Result<Certificate, Error> {
        certify_with(field, options, *self)
    }

    fn watch(
        &self,
        _: Discriminant,
        work: &dyn Fn(Progress) -> Result<Homology, Error>,
    ) -> Result<Homology, Error> {
        work(*self)
    }
}

pub(super) struct Facts<'a> {
    pub field: Discriminant,
    source: &'a dyn Source,
    /// By the group of its floor; `None` is the certificate without one.
    certificates: FxHashMap<Option<Group>, Result<Certificate, Error>>,
    /// By group, and whether it has the torsion.
    homologies: FxHashMap<(Group, bool), Result<Homology, Error>>,
    class_number: Option<u64>,
    digests: FxHashMap<Group, Option<String>>,
}

/// The group whose certificate has this group's floor.
pub(super) fn floor_of(group: Group) -> Group {
    if group == Group::Extended { group } else { Group::Psl2 }
}

impl<'a> Facts<'a> {
    pub fn new(field: Discriminant, source: &'a dyn Source) -> Facts<'a> {
        let (certificates, homologies, digests) = Default::default();
        Facts { field, source, certificates, homologies, class_number: None, digests }
    }

    /// The certificate with the group's floor.
    pub fn floor(&mut self, group: Group) -> Result<Certificate, Error> {
        self.certificate(Some(floor_of(group)))
    }

    /// A certificate for PSL₂, which may have no floor.
    pub fn bounds(&mut self) -> Result<Certificate, Error> {
        match self.certificates.get(&Some(Group::Psl2)) {
            Some(Ok(certificate)) => Ok(certificate.clone()),
            _ => self.certificate(None),
        }
    }

    fn certificate(&mut self, floor: Option<Group>) -> Result<Certificate, Error> {
        let (field, source) = (self.field, self.source);
        let group = floor.unwrap_or_default();
        let ask = || {
            let options = Options { bounds_only: floor.is_none(), group, ..Options::default() };
            let found = source.certificate(field, &options)?;
            // Nothing that was stored under the wrong name may stand in.
            if (found.discriminant(), found.group()) != (field, group) {
                return Err(Error::NotApplicable(format!(
                    "the stored certificate is about {} for Δ = {}, and not {group} for Δ = {field}",
                    found.group(),
                    found.discriminant()
                )));
            }
            Ok(found)
        };
        self.certificates.entry(floor).or_insert_with(ask).clone()
    }

    pub fn homology(&mut self, group: Group, depth: Depth) -> Result<Homology, Error> {
        let with_torsion = depth == Depth::Torsion;
        let deeper = self.homologies.get(&(group, true)).filter(|it| it.is_ok());
        if let Some(known) = deeper.or(self.homologies.get(&(group, with_torsion))) {
            return known.clone();
        }
        depth.check(self.field)?;
        let certificate = self.floor(group)?;
        let homology = self.source.watch(self.field, &|progress| match depth {
            Depth::Torsion => certificate.homology(group, progress),
            Depth::Ranks => certificate.homology_ranks(group, progress),
        });
        self.homologies.insert((group, with_torsion), homology.clone());
        homology
    }

    pub fn class_number(&mut self) -> u64 {
        *self.class_number.get_or_insert_with(|| class_number(self.field.size()))
    }

    pub fn faces_sha256(&mut self, group: Group) -> Result<String, Error> {
        let certificate = self.floor(group)?;
        let digest =
            self.digests.entry(certificate.group()).or_insert_with(|| certificate.faces_sha256());
        digest.clone().ok_or(Error::NoFloor)
    }
}
