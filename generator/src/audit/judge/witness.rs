//! A point at which a list without some face lies too low.
//!
//! A face is at least as high as any hemisphere on its cell. Their squared heights differ by an
//! affine function, so inside the cell it is strictly higher than every other one.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};
use serde::{Serialize, Serializer};
use swancert_verify::Floor;

use crate::arithmetic::{Number, Ring};
use crate::polyhedron::Face;

/// Over x + y√Δ the face has this squared height, which no other hemisphere reaches.
#[derive(Clone, Debug, Serialize)]
pub(in crate::audit) struct ExposedPoint {
    #[serde(serialize_with = "as_text")]
    pub x: BigRational,
    #[serde(serialize_with = "as_text")]
    pub y: BigRational,
    #[serde(serialize_with = "as_text")]
    pub height_squared: BigRational,
}

fn as_text<S: Serializer>(value: &BigRational, out: S) -> Result<S::Ok, S::Error> {
    out.collect_str(value)
}

/// (x, y, 1) times a positive number.
type Point = [BigInt; 3];

impl ExposedPoint {
    pub fn new(floor: Floor, ring: Ring, face: &Face) -> ExposedPoint {
        let cell = floor.cell(face.position).expect("the floor is verified");
        let corners: Vec<Point> = cell
            .iter()
            .map(|corner| [corner.x, corner.y, corner.denominator].map(BigInt::from))
            .collect();
        let [x, y, scale] = inner_point(&corners);
        let (x_sign, y_sign) = face.mirror.signs();
        let (x, y) = (x * x_sign, y * y_sign);

        // These are the two parts of 2·scale·(μζ - λ) = re + im·√Δ.
        let halves = |z: Number| (ring.trace(z), z.1);
        let ((mu_re, mu_im), (lambda_re, lambda_im)) =
            (halves(face.pair.mu), halves(face.pair.lambda));
        let re = &x * mu_re + &y * mu_im * ring.discriminant - &scale * lambda_re;
        let im = &x * mu_im + &y * mu_re - &scale * lambda_im;
        let one = scale.pow(2) * 4;
        let depth = &one * face.ideal_norm - re.pow(2) + im.pow(2) * ring.discriminant;
        ExposedPoint {
            x: BigRational::new(x, scale.clone()),
            y: BigRational::new(y, scale),
            height_squared: BigRational::new(depth, one * ring.norm(face.pair.mu)),
        }
    }
}

/// The mean of the corners, which is inside, rounded to as few decimal places as keep it so.
fn inner_point(corners: &[Point]) -> Point {
    let count = BigInt::from(corners.len());
    let sum = corners.iter().fold([0, 0, 1].map(BigInt::from), |[x, y, z], [a, b, c]| {
        [x * c + a * &z, y * c + b * &z, z * c]
    });
    let [x, y, denominator] = sum;
    let denominator = denominator * count;
    let sides: Vec<Point> = (corners.iter().zip(corners.iter().cycle().skip(1)))
        .map(|([a, b, c], [d, e, f])| [b * f - c * e, c * d - a * f, a * e - b * d])
        .collect();
    let is_inside =
        |[x, y, z]: &Point| sides.iter().all(|[a, b, c]| (a * x + b * y + c * z).is_positive());
    assert!(is_inside(&[x.clone(), y.clone(), denominator.clone()]), "a cell is convex");

    let scales = std::iter::successors(Some(BigInt::one()), |scale| Some(scale * 10));
    let mut rounded = scales.map(|scale| {
        let round = |value: &BigInt| (value * &scale * 2 + &denominator) / (&denominator * 2);
        [round(&x), round(&y), scale.clone()]
    });
    rounded.find(is_inside).expect("the inside is open")
}
