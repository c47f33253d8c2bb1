//! Files that are damaged at random, given to the target of the fuzzer.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

#[test]
fn damaged_files_cause_no_panic() {
    let samples = [
        "0 d=33\n33 A 4 0 0 -1 0 -1\n33 S 3 1 6 0\n33 T 4 2 4 -1 0\n-1\n",
        "discriminant,kind,lambda_a,lambda_b,mu_a,mu_b\n-23,face,-1,2,4,0\n-23,singular,0,1,2,0\n",
        "Title\n[[0, 0], [1, 0]]\n1 2 4 0\n",
        "sage: K.<a> = QuadraticField(-23)\nL = {<0, 1>, [a:2], (a + 1)/2^3, Mod(y, y^2 + 23)}\n",
        "| d | group | torsion |\n|--|--|--|\n| 5 | sl2 | (Z/2)^2 + Z |\n",
        "\\begin{tabular}{rr}\n$d$ & \\multicolumn{1}{c}{$S$} \\\\\n5 & $\\sqrt{20}$\n",
        "[{\"d\": 5, \"lambda\": [0, 1], \"mu\": \"2\"}]",
        "lambda;mu\n1 + 2*w;4\n(0, 1);w\n",
        "d;S;S^2 <=;J;claim;bound\n33;22,98;1.000;6;S = 4*sqrt(33)/1;2.3e1\n23;4.0...;<17;;;\n",
    ];
    let pieces = "999999999999999|-1000000000000000|170141183460469231731687303715884105728|\
        0|-|\"|\n|\r|,|;|.|#| |\t|(|)|e127|e-128|/0|√|ω|<|\u{1b}|\u{9b}|\u{feff}|…|İ";
    let pieces = Vec::from_iter(pieces.split('|'));
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    for _ in 0..3000 {
        let mut bytes = samples.choose(&mut random).unwrap().as_bytes().to_vec();
        for _ in 0..random.random_range(1..4) {
            let start = random.random_range(0..bytes.len());
            let end = bytes.len().min(start + random.random_range(0..3));
            bytes.splice(start..end, pieces.choose(&mut random).unwrap().bytes());
        }
        swancert::fuzz_audit(&bytes);
    }
}
