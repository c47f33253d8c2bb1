//! A matrix over O, as people type it and as programs print it.

use num_bigint::BigInt;

use super::{Kind, Node, ReadError, Scope, list, plain, without_latex};
use crate::arithmetic::{Number, Ring};

/// 12,000 digits.
const MOST_BITS: u64 = 40_000;

/// The entries by rows, from `a, b; c, d`, `[[a, b], [c, d]]`, `Matrix(K, 2, 2, [a, b, c, d])` and
/// the like.
pub(crate) fn matrix(text: &str, ring: Ring) -> Result<[Number<BigInt>; 4], ReadError> {
    let text = without_latex(&plain(text));
    let tree = list(&text)?;
    let entries: Vec<&Node> = match &inside(&tree).parts[..] {
        [top, bottom] if [top, bottom].iter().all(|row| is_row(inside(row))) => {
            inside(top).parts.iter().chain(&inside(bottom).parts).collect()
        }
        flat @ [_, _, _, _] if matches!(inside(&tree).kind, Kind::List(_)) => flat.iter().collect(),
        _ => return Err(tree.fault("is not two rows of two entries, as in '1, w; 0, 1'")),
    };
    let mut scope = Scope::new(Some(ring), MOST_BITS);
    scope.takes_decimals = true;
    let values = [0, 1, 2, 3].map(|position| scope.element(entries[position]));
    // An entry that cannot be read comes first: the text may then mean something else altogether.
    if let Some(Err(error)) =
        values.iter().find(|it| it.as_ref().is_err_and(|it| !it.is_outside_ring()))
    {
        return Err(error.clone());
    }
    let [a, b, c, d] = values;
    Ok([a?, b?, c?, d?])
}

fn is_row(node: &Node) -> bool {
    matches!(node.kind, Kind::List(_)) && node.parts.len() == 2
}

/// Without brackets and calls that hold just one list.
fn inside<'a, 'b>(node: &'a Node<'b>) -> &'a Node<'b> {
    match (node.kind, &node.parts[..]) {
        (Kind::List(_), [only]) if matches!(only.kind, Kind::List(_) | Kind::Call(_)) => {
            inside(only)
        }
        (Kind::Call("Matrix" | "matrix" | "Mat"), [.., last]) => inside(last),
        _ => node,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str, discriminant: i64) -> Result<String, ReadError> {
        Ok(matrix(text, Ring::new(discriminant))?.map(|it| it.to_string()).join("; "))
    }

    #[test]
    fn every_layout_gives_the_same_matrix() {
        for text in [
            "1, w -2; 0, -1",
            "[1, -2 + w; 0, \u{2212}1]",
            "[[1, ω-2], [0, -1]]",
            "[1 w - 2]\n[0 -1]",
            "1 w-2\n0 -1",
            "Matrix(K, 2, 2, [1, omega - 2, 0, -1])",
            "{{1, (-3 + I Sqrt[23])/2}, {0, -1}}",
        ] {
            assert_eq!(read(text, -23).as_deref(), Ok("1; -2 + ω; 0; -1"), "{text}");
        }
    }

    #[test]
    fn every_spelling_gives_the_same_element() {
        for text in [
            "2w - 1",
            "sqrt(-23)",
            "√-23",
            "-(1 - 2*w)",
            "1 Sqrt(-23)",
            "1/2 Sqrt(-92)",
            "sqrt(23)*i",
            "(-23)^(1/2)",
            "-23/sqrt(-23)",
            "2w² + 11",
            "2*w**2 + 11.0",
            r"\frac{2\sqrt{-23}}{2}",
            "Mod(2*y - 1, y^2 - y + 6)",
            "Mod(w, w^2 + 23)",
        ] {
            assert_eq!(
                read(&format!("{text}, 0; 0, 0"), -23).as_deref(),
                Ok("-1 + 2ω; 0; 0; 0"),
                "{text}"
            );
        }
        let large = format!("1{}", "0".repeat(5000));
        assert_eq!(read("10^5000, a; 0, 0", -20), Ok(format!("{large}; ω; 0; 0")));
    }

    #[test]
    fn a_number_outside_the_ring_is_told_from_a_fault_of_syntax() {
        for entry in ["1/2", "0.5", "w/2", "sqrt(2)", "i", "w + sqrt(-7)"] {
            assert!(
                read(&format!("1, {entry}; 0, 1"), -23).unwrap_err().is_outside_ring(),
                "{entry}"
            );
        }
        let deep = "(".repeat(100_000);
        for (entry, cause) in [
            ("1 +", "found \";\""),
            ("1/0", "is 0"),
            ("a", "ambiguous"),
            ("4/2w", "denominator"),
            ("foo", "\"foo\""),
            ("9^9^9", "past the limit"),
            ("1, 2", "two rows of two"),
            ("Mod(y, y^3 + 2)", "not a quadratic"),
            (&deep, "at most 40"),
        ] {
            let error = read(&format!("1/2, {entry}; 0, 1"), -23).unwrap_err();
            assert!(!error.is_outside_ring() && error.to_string().contains(cause), "{error}");
        }
    }
}
