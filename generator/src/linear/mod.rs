//! This layer finds exactly the abelian group that integer relations present, and the eigenvalues
//! of maps on it.
//!
//! Sparse elimination leaves a small dense matrix, the *core*. Its rank is found modulo a prime and
//! confirmed over Z. Its torsion comes from a determinant, and from Smith forms at the few primes
//! that need one. No step is right only with high probability: bad luck costs time alone.

mod abelian;
mod condensing;
mod determinant;
mod elimination;
mod factors;
mod kernel;
mod lifting;
mod local;
mod maps;
mod modular;
mod polynomial;
mod relations;
mod rewriting;
mod space;
mod spectrum;
mod text;
mod torsion;

pub use abelian::AbelianGroup;
pub(crate) use elimination::Presented;
pub(crate) use kernel::Kernel;
pub(crate) use local::primary_parts;
pub(crate) use maps::Endomorphism;
pub(crate) use polynomial::integer_roots;
pub(crate) use relations::{Core, Relations};
pub(crate) use space::Space;
pub(crate) use spectrum::Spectrum;
pub(crate) use text::{breakable, factored, superscript};
pub(crate) use torsion::torsion;

use crate::outcome::Error;

/// Long work calls this between its steps, and ends if it returns an error.
pub(crate) type Pulse<'a> = &'a dyn Fn() -> Result<(), Error>;

/// This says what a relation may be divided by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scalars {
    /// No relation is divided, so the group stays the same.
    Integers,
    /// A relation may be divided by 2, which keeps the rank and the odd torsion.
    Halves,
}

// Dense matrices hold integers in `f64`, for the sake of a fast matrix product. With these limits
// no sum of products reaches 2⁵³, so nothing is rounded, in whatever order it is added.
const ENTRY_LIMIT: i32 = 1 << 19;
const MODULUS_LIMIT: u32 = 1 << 21;
const COLUMN_LIMIT: usize = 8000;

// With a smaller modulus, a matrix can have more columns. That suffices for ranks and for the
// 2-torsion.
const PRIME_LIMIT: u32 = 1_480_000;
const WIDE_COLUMN_LIMIT: usize = 16_000;

type Dense = ndarray::Array2<f64>;
