//! Checks certificates of Swan's number for Bianchi groups, in exact arithmetic.
//!
//! [`read`] parses a certificate and [`verify`] checks every rule of the specification.
//! Only a [`Verified`] value says that anything was proved. These three items handle PSL₂ alone. A
//! [`Verifier`] also takes the extended group and presentations, and reports its progress.
//!
//! ```
//! use std::num::NonZeroUsize;
//!
//! let text = "Certificate(
//!     version: 1,
//!     claims: (discriminant: -4, delta_squared: 8, j: 1, swan_squared: Some(1), faces: Some(1)),
//!     bounds: (d_squared: 8, swan_squared_at_least: 1, swan_squared_below: 1568),
//!     field: (factors: [(2, 2)]),
//!     sieve: (primes: [], witnesses: []),
//!     floor: Some([((0, 0), (1, 0), FirstStep, [])]),
//!     coverings: [],
//! )";
//! let certificate = swancert_verify::read(text.as_bytes())?;
//! let verified = swancert_verify::verify(certificate, NonZeroUsize::MIN)?;
//! assert_eq!(verified.certificate().claims.swan_squared, Some(1));
//! # Ok::<(), swancert_verify::Error>(())
//! ```

mod coverings;
mod error;
mod floor;
pub mod format;
mod input;
mod int;
pub mod limits;
mod pairs;
mod parallel;
mod presentation;
mod progress;
mod ring;
mod rules;
mod verified;

use std::io::Read;
use std::num::NonZeroUsize;

pub use coverings::Inequality;
pub use error::{Error, Rejection};
pub use floor::{Corner, Face, Floor};
pub use format::Group;
use format::{AnyCertificate, Base, Certificate, ExtendedCertificate, Presentation};
use pairs::Pairs;
pub use progress::{Progress, Stage, Verifier};
pub use rules::field::is_fundamental;
pub use verified::{AnyVerified, Verified, VerifiedExtended};

/// Reads a certificate for PSL₂, which may be gzipped, without checking it.
///
/// # Errors
///
/// Any error but [`Error::Rejected`], because a file that cannot be read is not judged.
pub fn read(source: impl Read) -> Result<Certificate, Error> {
    match Verifier::new(NonZeroUsize::MIN).read(source)? {
        AnyCertificate::Psl2(certificate) => Ok(certificate),
        AnyCertificate::Extended(_) => Err(Error::not_psl2()),
        // Returning only the floor inside it would let a false presentation pass unseen.
        AnyCertificate::Presentation(_) => Err(Error::UnknownVersion(
            "format version 3 holds a presentation, so it needs a `Verifier`".into(),
        )),
    }
}

/// Checks every rule, on up to `threads` threads. The outcome does not depend on their number.
///
/// # Errors
///
/// [`Error::Rejected`] names the first broken rule. [`Error::Limit`] means that the certificate was
/// not judged.
pub fn verify(certificate: Certificate, threads: NonZeroUsize) -> Result<Verified, Error> {
    Verifier::new(threads).psl2(certificate)
}

/// Checks that Δ is fundamental and that `j` is the extended group's least admissible J, by the
/// rules `field.*` and `sieve.*` alone. It needs no floor, and proves nothing about one.
///
/// # Errors
///
/// As for [`verify`].
pub fn verify_extended_j(
    discriminant: i64,
    j: u64,
    field: &format::Field,
    sieve: &format::Sieve,
) -> Result<(), Error> {
    rules::sieve::check(&rules::field::check(Group::Extended, discriminant, field)?, 0, j, sieve)
}

impl Verifier<'_> {
    /// Reads a certificate for either group, which may be gzipped, without checking it.
    ///
    /// # Errors
    ///
    /// Any error but [`Error::Rejected`], because a file that cannot be read is not judged.
    pub fn read(self, mut source: impl Read) -> Result<AnyCertificate, Error> {
        input::read(self, &mut source)
    }

    /// Checks every rule for the certificate's group.
    ///
    /// # Errors
    ///
    /// As for [`verify`], and [`Error::Cancelled`].
    pub fn verify(self, certificate: impl Into<AnyCertificate>) -> Result<AnyVerified, Error> {
        Ok(match certificate.into() {
            AnyCertificate::Psl2(certificate) => self.psl2(certificate)?.into(),
            AnyCertificate::Extended(certificate) => self.extended(certificate)?.into(),
            AnyCertificate::Presentation(certificate) => {
                let mut verified = match certificate.base {
                    Base::Psl2(base) => self.verify(base)?,
                    Base::Extended(base) => self.verify(base)?,
                };
                self.verify_presentation(&verified, &certificate.presentation)?;
                let proved = Some(Box::new(certificate.presentation));
                match &mut verified {
                    AnyVerified::Psl2(verified) => verified.presentation = proved,
                    AnyVerified::Extended(verified) => verified.presentation = proved,
                }
                verified
            }
        })
    }

    /// Checks that the matrices generate their group and that the relators suffice, given a
    /// certificate whose floor is verified already.
    ///
    /// # Errors
    ///
    /// As for [`Self::verify`].
    pub fn verify_presentation(
        self,
        base: &AnyVerified,
        claimed: &Presentation,
    ) -> Result<(), Error> {
        let field = match base {
            AnyVerified::Psl2(base) => &base.certificate.field,
            AnyVerified::Extended(base) => &base.certificate.field,
        };
        let setting = rules::field::check(base.group(), base.discriminant(), field)?;
        presentation::check(self, &setting, base.floor(), claimed)
    }

    /// Reads a certificate and verifies it.
    ///
    /// # Errors
    ///
    /// Those of [`Self::read`] and [`Self::verify`].
    pub fn check(self, source: impl Read) -> Result<AnyVerified, Error> {
        self.verify(self.read(source)?)
    }

    fn psl2(self, certificate: Certificate) -> Result<Verified, Error> {
        let Certificate { claims, field, sieve, floor, .. } = &certificate;
        let setting = rules::field::check(Group::Psl2, claims.discriminant, field)?;
        let ring = setting.ring;
        rules::field::delta(ring, claims.delta_squared)?;
        rules::sieve::check(&setting, claims.delta_squared, claims.j, sieve)?;
        let mut proved = None;
        if let Some(floor) = floor {
            let proved = proved.insert(rules::floor::check(self, &setting, Pairs::Psl2(floor))?);
            rules::floor::labels(ring, claims, floor, proved)?;
        }
        rules::bounds::check(ring, &certificate)?;
        rules::floor::claims(Group::Psl2, claims.swan_squared, claims.faces, proved.as_ref())?;
        coverings::check(self, &certificate)?;
        let floor = proved.map(|proved| floor::Summary::new(ring, &proved)).transpose()?;
        Ok(Verified { certificate, floor, presentation: None })
    }

    fn extended(self, certificate: ExtendedCertificate) -> Result<VerifiedExtended, Error> {
        let ExtendedCertificate { claims, field, sieve, floor, .. } = &certificate;
        let setting = rules::field::check(Group::Extended, claims.discriminant, field)?;
        // δ plays no part here, and 0 leaves d² = J²N.
        rules::sieve::check(&setting, 0, claims.extended_j, sieve)?;
        let proved = rules::floor::check(self, &setting, Pairs::Extended(floor))?;
        let (swan_squared, faces) = (claims.extended_swan_squared, claims.extended_faces);
        rules::floor::claims(Group::Extended, Some(swan_squared), Some(faces), Some(&proved))?;
        let floor = floor::Summary::new(setting.ring, &proved)?;
        Ok(VerifiedExtended { certificate, floor, presentation: None })
    }
}
