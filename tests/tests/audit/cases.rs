//! Kinds of text that a careless reader misjudges, each with its right status and its cause.

use std::io::Write;

use swancert_tests::{run, shared, swancert};

use crate::audit;

/// The options, the file, and a phrase of the report.
type Case<'a> = (&'a str, &'a str, &'a str);

#[track_caller]
pub fn check(status: i32, arguments: &str, file: impl AsRef<[u8]>, phrase: &str) {
    let outcome = audit(&Vec::from_iter(arguments.split_whitespace()), &file);
    let (report, text) = (outcome.transcript(), String::from_utf8_lossy(file.as_ref()));
    assert!(outcome.code == Some(status) && report.contains(phrase), "{text:.300}\n{report}");
}

#[track_caller]
fn check_all(status: i32, cases: &[Case]) {
    cases.iter().for_each(|&(arguments, file, phrase)| check(status, arguments, file, phrase));
}

#[test]
fn what_a_file_rightly_says_is_proved() {
    let tabular = |rows: &str| format!("\\begin{{tabular}}{{rrrr}}\n{rows}\n\\end{{tabular}}\n");
    let faces = "[(0, 1), (w, 2), (w - 4, 2*w), (w + 4, 2*w)]";
    #[rustfmt::skip]
    check_all(0, &[
        ("", &tabular("$d$ & $h$ & $d$ & $h$ \\\\\n1 & 1 & 23 & 3 \\\\\n5 & 2 & & \\\\"), "3 proved"),
        ("", &tabular("$\\Delta$ & -19 & -20 \\\\\n$h$ & 1 & 2 \\\\\n$S^2$ & 4 & 20 \\\\"), "2 proved"),
        ("", "d,19,23\nS,2,4\n", "2 proved"),
        ("", &tabular("$d$ & $H_1(\\mathrm{PSL}_2(\\mathcal O_d), \\Z)$ \\\\\n43 & $\\Z^2$ \\\\"), "abelianisation of PSL2"),
        ("--group sl2", &tabular("$d$ & abelianization \\\\
            5 & $\\Z^2\\oplus\\Z/2\\oplus\\Z/6$ \\\\ 5 & $C_\\infty^2\\times C_2\\times C_6$ \\\\
            5 & $\\mathbb Z^2\\oplus(\\mathbb Z/2)^{\\oplus 2}\\oplus \\mathbb Z/3$ \\\\
            5 & $\\mathbf{Z}^2\\oplus (\\mathbf{Z}/2\\mathbf{Z})^2 \\oplus \\mathbf{Z}_3$ \\\\"), "4 proved"),
        ("--group sl2", "d,dim cuspidal\n35,1\n", "rank of the cuspidal homology"),
        ("--group sl2", "d, abelianisation\n5, \"[0, 0, 2, 6]\"\n", "1 proved"),
        ("", "| d | class number h(d) |\n|--|--|\n| 23 | 3 |\n", "h = 3"),
        ("", "| Δ | Swan's number S(Δ) |\n|--|--|\n| -19 | 2 |\n", "S = 2"),
        ("--discriminant -20", &format!("Faces\n{faces}\nCanonical singular points\n[(1 + w, 2)]"), "singular points: 1"),
        ("", "K.<w> = QuadraticField(-5)\nL = [0, w/2, (w - 4)/(2*w), (w + 4)/(2*w)]\ndef rank():\n    return len(L)\n", "exactly the floor"),
        ("", ",,cuspidal,cuspidal\nd,group,rank,torsion\n107,sl2,3,[3]\n", "cuspidal homology"),
        ("", "d,group,rank,torsion\n43,psl2,2,none\n", "1 proved"),
        ("", "d,type,S^2\n5,extended,2\n", "extended S²"),
        ("", "d,S,J\n19,2,\n23,,18\n", "empty cells: 2"),
        ("", "The square S^2 of Swan's number, see \\cite{Swan71}\nd,S^2 (max norm)\n23,16\n", "S² = 16"),
        ("", &tabular("m & H_1(\\mathrm{SL}_2(\\mathcal{O}_{-m});\\Z) \\\\ 2 & \\Z\\oplus\\Z/6"), "1 proved"),
        ("--homology cuspidal", &tabular("& \\multicolumn{2}{c}{rank} \\\\ d & GL2 & SL2 \\\\ 35 & 0 & 1"), "1 proved"),
        ("", r#"{"-23": {"swan_sq": 16, "h": 3}, "-20": {"swan_sq": 20, "h": 2}}"#, "2 proved"),
        ("", "Diskriminante;Klassenzahl\n-23;3\n", "h = 3"),
        ("", "Class number three\nd,S\n23,4\n", "1 proved"),
        ("", "<!-- ours -->\n# Small fields[^1]\n| d | h |\n|--|--|\n| 23 | 3 |\n\n[^1]: See Rahm.", "1 proved"),
        ("", "# S is always odd\nd,S\n19,2\n", "Comments that may hold claims or data, not judged: 1"),
        ("", &format!("\\newcommand{{\\sw}}{{S^2}}\n{}", tabular("$d$ & $\\sw$ \\\\ 5 & 20")), "S² = 20"),
        ("", &(tabular("$\\lambda$ & $\\mu$ \\\\ 0 & 1") + "\\caption{Here $w=\\sqrt{-1}$.}"), "exactly the floor"),
        ("", "+----+---+\n|  d | h |\n+----+---+\n| 23 | 3 |\n+----+---+\nPrinted by Sage", "1 proved"),
        ("", &format!("\\begin{{minipage}}{{.4\\textwidth}}\n{}\\end{{minipage}}", tabular("d & h \\\\ 5 & 2")), "1 proved"),
        ("", "Faces, with w = sqrt(-1):\n| λ | μ |\n|--|--|\n| 0 | 1 |", "exactly the floor"),
        ("", "Euclidean fields\nd,S\n1,1\n11,1\n", "2 proved"),
        ("--discriminant -20", &format!("List of 4 faces\n{faces}"), "exactly the floor"),
        ("--discriminant -20", &format!("L = {faces}\nn = max(m.norm() for l, m in L)\nprint(L, \"\\n\")"), "exactly the floor"),
    ]);
}

#[test]
fn what_a_file_wrongly_says_is_refuted() {
    #[rustfmt::skip]
    check_all(1, &[
        ("--discriminant -4", "centre\n0\nE(4)/2 + 1/2\n", "not faces: 1"),
        ("", "d,group,rank,torsion\n5,sl2,2,none\n", "refuted: torsion"),
        ("--group sl2", "d,abelianisation\n5,Z^2 + Z/3 + Z_{2^2}\n", "Z/12"),
        ("", ",,cuspidal,cuspidal\nd,group,rank,torsion\n5,sl2,2,\"[2, 6]\"\n", "cuspidal homology"),
        ("", "d,type,S^2\n5,extended,20\n", "extended S²"),
        ("", "d,S,No. of ideal classes\n23,4,5\n", "h = 5"),
        ("--group sl2", "\\begin{table}\\begin{tabular}{rr}\nd & rank \\\\\n5 & 2 \\\\\n\\end{tabular}\n\\caption{Cuspidal homology}\\end{table}", "cuspidal homology"),
        ("", "\\begin{tabular}{rr}\nd & h \\\\\n5 & \\multirow{2}{*}{2} \\\\\n23 & \\\\\n\\end{tabular}", "h = 2"),
    ]);
}

#[test]
fn what_is_in_doubt_is_unjudged_and_its_cause_is_named() {
    let session = "sage: K.<w> = QuadraticField(-1)\nsage: L = [(0, 1), (1, 1)]\nsage: mu = 7\n";
    #[rustfmt::skip]
    check_all(2, &[
        ("", "d,h\n5,2\n23,\"\"\"\"\n", "not a number"),
        ("", "d,h\n5,2\n23,〃\n", "not a number"),
        ("", "d,S,source\n19,2,\"\n23,5,\"\n1,1,ours\n", "swallowed rows"),
        ("--homology abelianisation", "d,group,H^1\n43,psl2,Z^2\n", "cohomology"),
        ("--group sl2", "d,cuspidal\n23,1\n", "a rank or an order"),
        ("", "| d | h |\n|--|--|\n| 23 | 3 |\n\n* Swan number: 5\n", "--ignore 5"),
        ("", "d,S,Geschlecht\n23,4,7\n", "--column 'Geschlecht=ignore'"),
        ("", "d,S^2,note\n5,20,actually 21\n", "column 3"),
        ("", "d,lambda,mu,status\n19,0,1,face\n19,w,2,hidden\n19,w-1,2,face\n", "several lists"),
        ("", "d,S\n19,2\n23,4\nThe maximum is attained at d = 19.", "attained"),
        ("", "Above: h = 3. Below: h = 1.\nd,S\n19,2\n23,4\n", "several class numbers"),
        ("", "d,S^2,method A\n5,20,21\n", "column 3"),
        ("", "d,S,remark\n19,2,Euclidean\n", "not Euclidean"),
        ("", "d,S\n19,2\nThe second column lists the square of S.", "a square"),
        ("", "Upper bounds\nd,S^2\n5,25\n", "names bounds"),
        ("", "Class number four\nd,S\n19,2\n", "class number 4"),
        ("", "Abelianisation of SL2(O)/{±I}\nd,abelianisation\n7,Z + Z/4\n", "another kind"),
        ("", "d = 19\n(0, 1)\n(w, 2)\n(w - 1, 2)\nwhere w = sqrt(-19).", "meant something else"),
        ("", "d,lambda,mu\n19,0,1\n19,w,2\nSecond try\n19,w-1,2\n", "another list"),
        ("", "d,lambda,mu\n19,0,1\n19,w,2\n# method B\n19,w-1,2\n", "another list"),
        ("", "d,lambda,mu\n19,0,1\n19,w,2\nd,centre\n19,(w-1)/2\n", "another list"),
        ("--discriminant -19", "## Method A\n(0, 1)\n(w, 2)\n## Method B\n(w - 1, 2)", "another list"),
        ("", "d,abelianisation\n# SL2\n7,Z + Z/4\n# GL2\n7,Z + Z/4\n", "1 proved, 0 refuted, 1 unjudged"),
        ("", "d & S \\\\\n97 & 4\\cite{x}7 \\\\", "not a number"),
        ("--group sl2", "\\def\\G{GL_2}\n\\begin{tabular}{rr}d & H_1(\\G) \\\\ 7 & Z + Z/4\\end{tabular}", "GL2"),
        ("--group sl2", "GL2\nd,abelianisation\n23,Z^3 + Z/12\n", "--group sl2"),
        ("--discriminant -19", "Method A\n[(0, 1), (w, 2)]\nMethod B\n[(0, 1), (w - 1, 2)]", "another list"),
        ("", &format!("{session}sage: L.append((w, mu))\n"), "may change the list \"L\""),
        ("", &format!("{session}sage: del L[0]\n"), "may change the list \"L\""),
        ("", &format!("{session}sage: print(L.pop())\n"), "may change the list \"L\""),
        ("", &format!("{session}sage: L = []\n"), "may change the list \"L\""),
        ("--discriminant -4", "List of 2 faces\n(0, 1)", "names 2 faces"),
        ("--discriminant -19", "method,lambda,mu\nA,0,1\nA,w,2\nB,w-1,2\n", "several lists"),
        ("", "d,source,S,note,h\n23,\",5,\",3\n", "swallowed"),
        ("", "d,S^2,type\n5,2,extended\n6,24,ditto\n", "qualifies some rows"),
        ("--discriminant -23", "h\n3\n1\n", "several fields"),
        ("--discriminant -19", "h = [1, 1, 1, 1]\n", "only in tables"),
        ("", "All fields of class number 1\nd,h\n1,1\n", "because of \"All\""),
        ("", "d,group,cuspidal,rank\n43,sl2,true,2\n", "column 3"),
        ("", "- d: 23\n  h: 3\n  S: 4\n- d: 43\n  h: 1\n  S: 3\n", "line 4"),
        ("", "d,S,relation\n23,4,<\n", "column 3"),
        ("", "Principal ideal domains\nd,S\n23,4\n", "class number 1"),
        ("", "Extended results\nd,S^2\n5,20\n", "--group extended"),
        ("--group sl2", "Parabolic quotient\nd,abelianisation\n23,Z^3 + Z/12\n", "another kind of homology"),
        ("--group sl2", "d,N,abelianisation\n23,(w),Z^3 + Z/12\n", "column 2"),
        ("--discriminant -19", "[(0, 1), (f(1), 2), (w - 1, 2)]", "function"),
        ("--group sl2 --homology cuspidal", "d rank torsion\n296 9 (2^2)\n", "--powers copies"),
        ("--group sl2 --homology cuspidal", "-35 1 ()\n-107 3 (3)\n", "--header discriminant,rank,torsion"),
    ]);
}

/// The rows are from John Cremona's bianchi-data, whose later files give |Δ|.
#[test]
fn cremonas_homology_files_are_read_as_they_stand() {
    let options = "--header discriminant,rank,torsion --powers copies --homology cuspidal --group";
    let (sl2, gl2) = (format!("{options} sl2"), format!("{options} gl2"));
    check(0, &sl2, "-3 0 ()\n-107 3 (3)\n296 9 (2^2)\n", "3 proved");
    check(0, &gl2, "-88  0 (2^3)\n-107  0 (2,6)\n-296  1 (2^3,4^2)\n", "3 proved");
    check(1, &gl2, "-88  0 (8)\n-107  1 (2,6)\n-296  1 (2^3,4)\n", "3 refuted");
    check(1, &sl2.replace("copies", "orders"), "296 9 (2^2)\n", "1 refuted");
}

#[test]
fn zeros_may_follow_a_gzip_archive() {
    let mut archive = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    archive.write_all(b"d,S\n19,2\n").unwrap();
    check(0, "", [archive.finish().unwrap(), vec![0; 512]].concat(), "1 proved");
}

#[cfg(unix)]
#[test]
fn advice_can_be_pasted_into_a_shell() {
    let folder = tempfile::tempdir().unwrap();
    for name in
        ["Martin's value", "x'; touch pasted; '", "$(touch pasted)", "`touch pasted`", "a=b"]
    {
        let table = format!("d\th\t{name}\n23\t3\t47\n");
        std::fs::write(folder.path().join("table"), &table).unwrap();
        let report = audit(&[], &table).stdout;
        let advice = report.lines().find_map(|line| line.split_once("pass it over with "));
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &format!("\"$0\" audit table {}", advice.expect(&report).1)]);
        run(shell.arg(swancert().get_program()).current_dir(&folder)).success();
        assert!(!folder.path().join("pasted").exists(), "{name}");
    }
}

#[test]
fn the_reference_cases_have_their_right_statuses() {
    let Some(path) = shared("inputs/cases.tsv") else { return };
    for line in std::fs::read_to_string(&path).unwrap().lines().skip(1) {
        let cells: Vec<&str> = line.split('\t').collect();
        let (file, arguments) = (path.with_file_name(cells[0]), cells[2].split_whitespace());
        let command = || {
            let mut command = swancert();
            command.arg(cells[1]).args(arguments.clone());
            command
        };
        let outcome = match cells[1] {
            "word" => run(command().arg("--matrix").arg(std::fs::read_to_string(file).unwrap())),
            _ => run(command().arg(file)),
        };
        assert!(cells[3].contains(&outcome.code.unwrap().to_string()), "{line}\n{outcome:?}");
        if outcome.code == Some(0) && !cells[4].is_empty() {
            let field = arguments.clone().take(1);
            let right = run(swancert().arg("word").args(field).args(["--matrix", cells[4]]));
            assert_eq!(outcome.stdout, right.success(), "{line}");
        }
    }
}
