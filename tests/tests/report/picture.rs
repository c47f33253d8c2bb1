//! `draw`.

use crate::samples::{AWKWARD, FULL, can_typeset, documented_commands, place_with_samples};
use roxmltree::{Document, Node};
use swancert_tests::root;

fn named<'a>(svg: &'a Document, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    svg.descendants().filter(move |node| node.has_tag_name(name))
}

fn texts(svg: &str) -> Vec<String> {
    let content = |node: Node| {
        node.descendants().filter(Node::is_text).filter_map(|inner| inner.text()).collect()
    };
    named(&Document::parse(svg).unwrap(), "text").map(content).collect()
}

fn corners(polygon: Node) -> Vec<(f64, f64)> {
    let pairs =
        polygon.attribute("points").unwrap().split(' ').map(|point| point.split_once(',').unwrap());
    pairs.map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())).collect()
}

/// Left, top, width and height of each panel.
fn frames(svg: &Document) -> Vec<[f64; 4]> {
    let frame = |clip: Node| {
        let corners = corners(clip.first_element_child().unwrap());
        let ((left, top), (right, bottom)) = (corners[0], corners[2]);
        [left, top, right - left, bottom - top]
    };
    named(svg, "clipPath").map(frame).collect()
}

fn circle(node: Node) -> [f64; 3] {
    ["cx", "cy", "r"].map(|name| node.attribute(name).unwrap().parse().unwrap())
}

/// The fill of the topmost shape at a point of the first panel, given as shares from its top left.
fn colour_at(svg: &str, across: f64, down: f64) -> String {
    let svg = Document::parse(svg).unwrap();
    let [left, top, width, height] = frames(&svg)[0];
    let (x, y) = (left + across * width, top + down * height);
    let holds_point = |shape: &Node| match shape.tag_name().name() {
        "circle" => (circle(*shape)[0] - x).hypot(circle(*shape)[1] - y) < circle(*shape)[2],
        "polygon" => {
            let corners = corners(*shape);
            let edges = corners.iter().zip(corners.iter().cycle().skip(1));
            let crossed = edges.filter(|(a, b)| {
                (a.1 > y) != (b.1 > y) && x < a.0 + (y - a.1) / (b.1 - a.1) * (b.0 - a.0)
            });
            crossed.count() % 2 == 1
        }
        _ => false,
    };
    let panel = svg.descendants().find(|node| node.has_attribute("clip-path")).unwrap();
    let mut fills = panel
        .descendants()
        .filter(holds_point)
        .filter_map(|shape| shape.parent()?.attribute("fill"));
    fills.rfind(|&fill| fill != "none").unwrap_or("none").into()
}

/// To renew the images, run the commands of docs/pictures.md from the top of the repository.
#[test]
fn the_manual_runs_and_its_images_regenerate() {
    let place = place_with_samples();
    std::fs::create_dir_all(place.path().join("docs/images")).unwrap();
    for line in documented_commands("pictures.md") {
        place.run(&line).success();
    }
    let names = |folder: &std::path::Path| {
        let entries = folder.join("docs/images").read_dir().unwrap();
        entries.map(|entry| entry.unwrap().file_name()).collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(names(place.path()), names(root()));
    for name in names(root()) {
        let name = format!("docs/images/{}", name.display());
        assert!(
            place.read(&name) == std::fs::read_to_string(root().join(&name)).unwrap(),
            "{name} is stale"
        );
    }
}

#[test]
fn singular_points_stand_where_they_should() {
    let place = place_with_samples();
    // (1 + √-5)/2 and (±1 + √-23)/4, with their translates, as shares of the window.
    for (field, expected) in [
        ("-20", vec![(0.5, 0.25), (0.5, 0.75)]),
        ("full.ron", vec![(0.25, 0.25), (0.25, 0.75), (0.75, 0.25), (0.75, 0.75)]),
    ] {
        let text = place.run(&format!("draw floor {field} --window -3,-1,0,0")).success();
        let svg = Document::parse(&text).unwrap();
        let [left, top, width, height] = frames(&svg)[0];
        let share = |value: f64| (value * 100.0).round() / 100.0;
        let dots = named(&svg, "circle").map(circle).filter(|&[_, y, _]| y <= top + height);
        let found: Vec<_> = dots
            .map(|[x, y, _]| (share(3.0 * (x - left) / width), share((y - top) / height)))
            .collect();
        let periods =
            (0..3).flat_map(|k| expected.iter().map(move |&(x, y)| (x + f64::from(k), y)));
        assert_eq!(found.len(), 3 * expected.len(), "{field}");
        assert!(periods.into_iter().all(|point| found.contains(&point)), "{field}: {found:?}");
    }
}

#[test]
fn columns_keep_the_true_proportions() {
    let text = place_with_samples().run("draw floor certs/disc-388.ron").success();
    let mut frames = frames(&Document::parse(&text).unwrap());
    let top = frames[0][1];
    frames.retain(|frame| frame[1] == top);
    assert!(frames.len() > 1);
    let aspect: f64 = frames.iter().map(|[_, _, width, height]| height / width).sum();
    assert!((aspect - 388f64.sqrt() / 2.0).abs() < 0.01, "{aspect}");
}

#[test]
fn the_face_that_attains_s_is_boxed_and_has_an_inset() {
    let place = place_with_samples();
    // At -9959 only a band of the floor is shown, and the face is not in the top one.
    for field in ["certs/disc-388.ron", "-9959"] {
        let text = place.run(&format!("draw floor {field}")).success();
        let svg = Document::parse(&text).unwrap();
        let is_outline =
            |node: &Node| node.parent().unwrap().attribute("stroke") == Some("#d55e00");
        let outlines: Vec<_> = named(&svg, "polygon").filter(is_outline).map(corners).collect();
        let [_, inset_top, side, _] = *frames(&svg).last().unwrap();
        let width = |outline: &[(f64, f64)]| {
            let distances =
                outline.iter().flat_map(|p| outline.iter().map(|q| (p.0 - q.0).hypot(p.1 - q.1)));
            distances.fold(0.0, f64::max)
        };
        assert!(
            outlines.iter().any(|outline| outline[0].1 < inset_top && width(outline) > 8.0),
            "{field}"
        );
        assert!(
            outlines.iter().any(|outline| outline[0].1 > inset_top && width(outline) > side / 3.0),
            "{field}"
        );
    }
}

#[test]
fn the_extended_floor_is_named_and_has_no_forms() {
    let place = place_with_samples();
    let words = texts(&place.run("draw floor -388 --group extended").success()).join(" ");
    assert!(words.contains("extended Bianchi group") && words.contains("S² = 194"), "{words}");
    for line in [
        "floor -388 --group extended --colour form",
        "bounds -388 --group extended",
        "extended -388",
    ] {
        assert_eq!(place.run(&format!("draw {line}")).code, Some(2), "{line}");
    }
}

#[test]
fn a_gap_opens_without_the_smallest_face() {
    let place = place_with_samples();
    // Left of the singular point (-1 + √-143)/12, as in Figure 4 of the paper.
    for style in ["cells", "discs", "hemispheres"] {
        let colour = |most: u32| {
            let options =
                format!("--style {style} --max-norm {most} --centre -0.09,0.08329 --radius 1e-6");
            colour_at(
                &place.run(&format!("draw floor certs/disc-143.ron {options}")).success(),
                0.5,
                0.5,
            )
        };
        assert_eq!(colour(575), "#cc79a7", "{style}");
        assert_ne!(colour(576), "#cc79a7", "{style}");
    }
}

#[test]
fn a_rim_is_placed_rightly_at_any_zoom() {
    let place = place_with_samples();
    // The unit circle about 0 is the only one with |μ| = 1 through (7 + 3√-23)/16, whose y grows upwards.
    for radius in ["0.1", "1e-3", "1e-9", "1e-30"] {
        let options = format!("--style discs --max-norm 1 --centre 7/16,3/16 --radius {radius}");
        let svg = place.run(&format!("draw floor full.ron {options}")).success();
        assert_ne!(colour_at(&svg, 0.498, 0.503), colour_at(&svg, 0.502, 0.497), "{radius}");
        assert_eq!(colour_at(&svg, 0.1, 0.9), "#ffffd9", "{radius}");
    }
}

#[test]
fn forms_are_not_called_cases_of_the_construction() {
    let legend = texts(&place_with_samples().run("draw floor full.ron --colour form").success());
    assert!(
        legend
            .windows(4)
            .any(|entries| entries == ["Form of the face:", "FirstStep", "Case3", "Case5"]),
        "{legend:?}"
    );
}

#[test]
fn a_covering_has_its_discs_in_proportion() {
    let text = place_with_samples().run("draw covering -15 --point 542/5423,904/5423").success();
    let words = texts(&text);
    assert!(words[0].ends_with("branch Case4"), "{words:?}");
    let norm = |start: &str| -> f64 {
        let entry = words.iter().find(|word| word.starts_with(start)).unwrap();
        entry.rsplit(' ').next().unwrap().parse().unwrap()
    };
    assert_eq!(norm("hemisphere"), 5423.0 * 5423.0);
    let svg = Document::parse(&text).unwrap();
    let discs: Vec<[f64; 3]> = named(&svg, "circle").map(circle).take(2).collect();
    let ([x, y, large], [u, v, small]) = (discs[0], discs[1]);
    assert!((x - u).hypot(y - v) + small < large);
    assert!((large * (norm("covering") / norm("hemisphere")).sqrt() - small).abs() < 0.01);
}

#[test]
fn conditional_bounds_are_marked() {
    let place = place_with_samples();
    place.run("generate -4").success();
    let is_marked = |paths: &str| {
        let svg = place.run(&format!("draw bounds {paths}")).success();
        texts(&svg).join(" ").contains("no floor was checked")
    };
    assert!(is_marked("conditional.ron") && is_marked("full.ron conditional.ron"));
    assert!(!is_marked("full.ron conditional.ron --from 5"));
    assert!(!is_marked("disc-4.ron conditional.ron"), "the certificate with a floor is kept");
}

#[test]
fn a_range_is_written_as_for_generate() {
    let place = place_with_samples();
    let drawn = |range: &str| place.run(&format!("draw bounds certs/fields.csv {range}"));
    let expected = drawn("--from 20 --up-to 40").success();
    assert!(texts(&expected)[0].ends_with("for 7 fields"));
    for range in ["--from -20 --up-to -40", "--from -40 --up-to -20", "--from=-20 --up-to 40"] {
        assert!(drawn(range).success() == expected, "{range}");
    }
    assert!(drawn("--from -9990").success() == drawn("--from 9990 --up-to 10000").success());
    assert!(drawn("--from 40 --up-to 20").stderr.contains("the range is reversed"));
    place.run("draw homology certs/homology.csv --from -9000").success();
}

#[test]
fn a_title_stays_text() {
    let place = place_with_samples();
    let title = format!("{AWKWARD}\u{1}\u{ffff}");
    let svg = place.run_with("draw floor full.ron --title", &[&title]).success();
    assert_eq!(texts(&svg)[0], format!("{AWKWARD}\\u{{1}}\u{fffd}"));
    if can_typeset() {
        let tikz = place.run_with("draw floor full.ron --standalone --title", &[&title]).success();
        assert!(place.typeset(&tikz).replace(' ', "").contains("#%&$x^{~}\\end<b>|\""));
    }
}

#[test]
fn every_kind_compiles_as_tikz() {
    if !can_typeset() {
        return;
    }
    let place = place_with_samples();
    let pictures = [
        "floor full.ron --colour form --mark 1/4,1/4 --dashed 0,1/4",
        "floor certs/disc-388.ron",
        "floor full.ron --style hemispheres --max-norm 8",
        "floor full.ron --centre 1/4,1/4 --radius 1e-30",
        "floor full.ron --style discs --centre 1/4,1/4 --radius 1e-9 --dashed 0,1/4",
        "floor full.ron --style discs --centre 1/4,1/4 --radius 0.36 --width 400",
        "bounds certs/disc-3.ron certs/disc-7.ron certs/disc-8.ron conditional.ron",
        "formula certs/fields.csv --up-to 100",
        "covering -232 --point 4873/47492374,11873093/47492374",
    ];
    let pictures = pictures.map(|line| place.run(&format!("draw {line} --format tikz")).success());
    let pages = place.typeset(&format!(
        "\\documentclass{{article}}\\usepackage[papersize={{50cm,60cm}},margin=1cm]{{geometry}}\n\
         \\usepackage{{tikz}}\\begin{{document}}\n{}\\end{{document}}\n",
        pictures.join("\n")
    ));
    for expected in ["Form of the face", "singular point", "Hollow dots", "covering pair"] {
        assert!(pages.contains(expected), "{expected}: {pages}");
    }
    let page = place.typeset(&place.run("draw floor full.ron --standalone").success());
    assert_eq!(page.matches('\u{c}').count(), 1, "a standalone picture is one page");
}

#[test]
fn bad_requests_are_refused_and_nothing_is_written() {
    let place = place_with_samples();
    place.write("old.svg", "kept");
    let lines = [
        "floor false.ron --out old.svg",
        "floor conditional.ron",
        "floor full.ron --out full.ron",
        "floor full.ron --out floor.png",
        "floor full.ron --out floor.pdf",
        "floor full.ron --standalone --out old.svg",
        "floor full.ron --window 1,0,0,1",
        "floor full.ron --window 0,0,1",
        "floor full.ron --window 0,0,1e-9,1",
        "floor full.ron --window 0,0,1,1e-9",
        "floor full.ron --centre 1e9,0 --radius 1",
        "floor full.ron --centre 0,0 --radius 0",
        "floor full.ron --centre 0,1/0 --radius 1",
        "floor full.ron --centre 0,0 --radius 900 --out old.svg",
        "floor full.ron --centre 0,0 --radius 50 --format tikz",
        "floor full.ron --style hemispheres --max-norm 1000000 --format tikz",
        "floor full.ron --style hemispheres --colour form",
        "floor full.ron --mark 9,9",
        "floor full.ron --dashed 1/4,1/4",
        "floor full.ron --centre 0,0 --radius 1e-99",
        "bounds full.ron false.ron --out old.svg",
        "bounds full.ron --from 24",
    ];
    let transcript =
        |line| format!("$ draw {line}\n{}", place.run(&format!("draw {line}")).transcript());
    insta::assert_snapshot!(lines.map(transcript).concat());
    assert_eq!((place.read("old.svg"), place.read("full.ron")), ("kept".into(), FULL.into()));
}
