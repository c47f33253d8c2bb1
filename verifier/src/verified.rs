//! Certificates that passed every rule. Each group has its own type, and neither becomes the other.

use crate::floor::Summary;
use crate::format::{Certificate, ExtendedCertificate, Presentation};
use crate::pairs::Pairs;
use crate::{Corner, Error, Floor, Group};

/// A certificate for PSL₂ that passed every rule.
#[derive(Debug)]
pub struct Verified {
    pub(crate) certificate: Certificate,
    pub(crate) floor: Option<Summary>,
    pub(crate) presentation: Option<Box<Presentation>>,
}

impl Verified {
    /// The certificate. All its values are proved, except as [`Self::is_conditional`] says.
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    /// Whether there is no floor, so that the bounds on S rest on Martin's theorem.
    pub fn is_conditional(&self) -> bool {
        self.certificate.floor.is_none()
    }

    /// The floor, if there is one.
    pub fn floor(&self) -> Option<Floor<'_>> {
        Some(self.floor.as_ref()?.with(Pairs::Psl2(self.certificate.floor.as_ref()?)))
    }

    /// The corners, anticlockwise, of the part over Q of the face at this position in the floor.
    pub fn cell(&self, position: usize) -> Option<Vec<Corner>> {
        self.floor()?.cell(position)
    }
}

/// A certificate for the extended group that passed every rule.
#[derive(Debug)]
pub struct VerifiedExtended {
    pub(crate) certificate: ExtendedCertificate,
    pub(crate) floor: Summary,
    pub(crate) presentation: Option<Box<Presentation>>,
}

impl VerifiedExtended {
    /// The certificate. All its values are proved.
    pub fn certificate(&self) -> &ExtendedCertificate {
        &self.certificate
    }

    /// The floor.
    pub fn floor(&self) -> Floor<'_> {
        self.floor.with(Pairs::Extended(&self.certificate.floor))
    }
}

/// A certificate for either group that passed every rule.
#[derive(Debug)]
#[non_exhaustive]
pub enum AnyVerified {
    /// A certificate for PSL₂.
    Psl2(Verified),
    /// A certificate for the extended group.
    Extended(VerifiedExtended),
}

impl AnyVerified {
    /// The presentation that was proved too, if the file was of version 3.
    pub fn presentation(&self) -> Option<&Presentation> {
        match self {
            AnyVerified::Psl2(verified) => verified.presentation.as_deref(),
            AnyVerified::Extended(verified) => verified.presentation.as_deref(),
        }
    }

    /// The group whose floor and Swan's number it is about.
    pub fn group(&self) -> Group {
        match self {
            AnyVerified::Psl2(_) => Group::Psl2,
            AnyVerified::Extended(_) => Group::Extended,
        }
    }

    /// The discriminant Δ of the field.
    pub fn discriminant(&self) -> i64 {
        match self {
            AnyVerified::Psl2(verified) => verified.certificate.claims.discriminant,
            AnyVerified::Extended(verified) => verified.certificate.claims.discriminant,
        }
    }

    /// The floor, if there is one.
    pub fn floor(&self) -> Option<Floor<'_>> {
        match self {
            AnyVerified::Psl2(verified) => verified.floor(),
            AnyVerified::Extended(verified) => Some(verified.floor()),
        }
    }

    /// The certificate, if it is about PSL₂.
    pub fn psl2(&self) -> Option<&Verified> {
        if let AnyVerified::Psl2(verified) = self { Some(verified) } else { None }
    }

    /// The certificate, if it is about the extended group.
    pub fn extended(&self) -> Option<&VerifiedExtended> {
        if let AnyVerified::Extended(verified) = self { Some(verified) } else { None }
    }

    /// The certificate, which must be about PSL₂.
    ///
    /// # Errors
    ///
    /// [`Error::OtherGroup`] if it is not.
    pub fn into_psl2(self) -> Result<Verified, Error> {
        if let AnyVerified::Psl2(verified) = self { Ok(verified) } else { Err(Error::not_psl2()) }
    }
}

impl From<Verified> for AnyVerified {
    fn from(verified: Verified) -> Self {
        AnyVerified::Psl2(verified)
    }
}

impl From<VerifiedExtended> for AnyVerified {
    fn from(verified: VerifiedExtended) -> Self {
        AnyVerified::Extended(verified)
    }
}
