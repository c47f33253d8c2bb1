//! Checks certificates of Swan's number for Bianchi groups, in exact arithmetic.
//!
//! [`read`] parses a certificate and [`verify`] checks every rule of the specification.
//! Only a [`Verified`] value says that anything was proved.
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
pub mod format;
mod input;
mod int;
pub mod limits;
mod parallel;
mod ring;
mod rules;

use std::num::NonZeroUsize;

pub use coverings::Inequality;
pub use error::{Error, Rejection};
use format::Certificate;
pub use input::read;
pub use rules::field::is_fundamental;
use rules::floor::point::{Height, Point};

/// Checks every rule, on up to `threads` threads. The outcome does not depend on their number.
///
/// # Errors
///
/// [`Error::Rejected`] names the first broken rule; [`Error::Limit`] is no judgement.
pub fn verify(certificate: Certificate, threads: NonZeroUsize) -> Result<Verified, Error> {
    let ring = rules::field::check(&certificate)?;
    rules::sieve::check(ring, &certificate)?;
    let hemispheres = rules::floor::check(ring, &certificate, threads)?;
    rules::bounds::check(ring, &certificate)?;
    rules::floor::claims(ring, &certificate.claims, &hemispheres)?;
    coverings::check(&certificate)?;
    Ok(Verified { certificate, ring, hemispheres })
}

/// A certificate that passed every rule.
#[derive(Debug)]
pub struct Verified {
    certificate: Certificate,
    ring: ring::Ring,
    hemispheres: Vec<rules::floor::HalfSpace>,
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

    /// The corners, anticlockwise, of the part over Q of the face at this position in the floor.
    pub fn cell(&self, position: usize) -> Option<Vec<Corner>> {
        let pair = self.certificate.floor.as_ref()?.get(position)?;
        let corner = |point: Point| Corner {
            x: point.x,
            y: point.y,
            denominator: point.one,
            is_singular: point.height(self.ring) == Ok(Height::Zero),
        };
        let points = rules::floor::cells(&self.hemispheres, position, pair).ok()?;
        Some(points.into_iter().map(corner).collect())
    }
}

/// A corner (x + y√Δ)/denominator of a cell. The fraction need not be in lowest terms.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Corner {
    /// The numerator of x.
    pub x: i128,
    /// The numerator of y.
    pub y: i128,
    /// Positive.
    pub denominator: i128,
    is_singular: bool,
}

impl Corner {
    /// Whether this is a singular point, where the floor has height 0.
    pub fn is_singular(&self) -> bool {
        self.is_singular
    }
}
