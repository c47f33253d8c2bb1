use super::*;

const PRIMES: [u64; 10] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29];

fn jacobsthal(primes: &[(u64, usize)]) -> u64 {
    let mut length = 1;
    while let Some(classes) = search::cover(primes, length, u64::MAX) {
        length = run(&classes) + 1;
    }
    length
}

#[test]
fn agrees_with_oeis_a048670() {
    let once = PRIMES.map(|p| (p, 1));
    let values: Vec<u64> = (1..=10).map(|n| jacobsthal(&once[..n])).collect();
    assert_eq!(values, [2, 4, 6, 10, 14, 22, 26, 34, 40, 46]);
}

#[test]
fn agrees_with_oeis_a288815() {
    let twice = PRIMES.map(|p| (p, if p == 2 { 1 } else { 2 }));
    let values: Vec<u64> = (1..=8).map(|n| jacobsthal(&twice[..n])).collect();
    assert_eq!(values, [2, 6, 18, 30, 66, 150, 192, 258]);
}
