//! Where the sprites go.

use std::collections::BTreeSet;

use serde_json::json;

use crate::pictures::Picture;
use crate::project::{Project, Sheet, Spot};

/// Each sprite is ringed by its edge, keeps its distances, and nothing else is drawn.
fn check_gaps(sheet: &Sheet, extrude: usize, padding: usize, margin: usize) {
    let spots: BTreeSet<Spot> = sheet.spots.values().copied().collect();
    let mut rest = sheet.pages.clone();
    for spot @ &Spot { page, corner: [x, y], size: [w, h], .. } in &spots {
        let (image, edge) = (&sheet.pages[page], extrude + margin);
        assert!(x.min(y) >= edge && x + w + edge <= image.width && y + h + edge <= image.height);
        for (i, j) in (x - extrude..x + w + extrude).flat_map(|i| (y - extrude..y + h + extrude).map(move |j| (i, j))) {
            assert_eq!(image.at(i, j), image.at(i.clamp(x, x + w - 1), j.clamp(y, y + h - 1)));
            rest[page].pixels[j * image.width + i] = [0; 4];
        }
        let before = |a: &Spot, b: &Spot, k: usize| a.corner[k] + a.size[k] + 2 * extrude + padding <= b.corner[k];
        for other in spots.iter().filter(|other| other.page == page && *other != spot) {
            assert!((0..2).any(|axis| before(spot, other, axis) || before(other, spot, axis)));
        }
    }
    assert!(rest.iter().all(|page| page.pixels.iter().all(|pixel| *pixel == [0; 4])));
}

#[test]
fn by_default_sprites_are_whole_upright_and_two_pixels_apart() {
    let project = Project::varied();
    let (sheet, said) = project.pack("");
    check_gaps(&sheet, 0, 2, 0);
    let is_plain = |(name, it): (&String, &Picture)| sheet.spots[name].size == [it.width, it.height];
    assert!(project.sprites.iter().all(is_plain) && sheet.spots.values().all(|spot| !spot.is_turned));
    assert_eq!(sheet.spots["copy.png"], sheet.spots["ui/b.png"]);
    assert!(said.contains("33 sprites in 32 images on 1 page, utilisation"), "{said}");
}

#[test]
fn a_spec_alone_turns_no_sprite() {
    let project = Project::varied();
    project.write("turning.toml", b"format = 1\n[packer]\nkind = \"search\"\n[packer.rules]\nrotate = true\n");
    assert!(project.pack("--spec turning.toml").0.spots.values().all(|spot| !spot.is_turned));
}

#[test]
fn the_trimmed_edge_is_extruded_and_equal_cores_are_stored_once() {
    let (sheet, _) = Project::varied().pack("--trim --rotate --extrude 3 --padding 1 --margin 2");
    check_gaps(&sheet, 3, 1, 2);
    assert_eq!(sheet.spots["spark_1.png"], sheet.spots["spark_10.png"]);
    assert_eq!(sheet.spots["spark_1.png"].size.iter().product::<usize>(), 12);
}

#[test]
fn pages_are_added_up_to_the_limit_and_the_last_is_small() {
    let mut project = Project::new();
    (0..9).for_each(|n| project.add(&format!("{n}.png"), Picture::noise(14, 14, n)));
    assert_eq!(project.pack("--max-side 32 --power-of-two").0.sizes(), [[32, 32], [32, 32], [16, 16]]);
    assert_eq!(project.pack("--page-size 48x30").0.sizes(), [[48, 30]; 2]);
    project
        .fails("-o sheet.json --max-side 32 --max-pages 2", &["on 2 pages of 32x32, no room is left for 1 sprite: "]);
    project.fails("-o sheet.json --page-size 32 --max-pages 1", &["no room is left for 5 sprites"]);
}

#[test]
fn aligned_sprites_start_on_blocks() {
    let (sheet, _) = Project::varied().pack("--trim --extrude 1 --align 4 --max-side 64");
    check_gaps(&sheet, 1, 2, 0);
    assert!(sheet.spots.values().all(|spot| spot.corner.map(|at| at % 4) == [1, 1]));
    assert!(sheet.sizes().as_flattened().iter().all(|side| side % 4 == 0));
}

#[test]
fn numbered_files_are_animations_in_json() {
    let mut project = Project::new();
    for name in ["run/9", "run/10", "fly-02", "fly-1", "hit1", "hit2", "alone_1", "7", "8"] {
        project.add(&format!("{name}.png"), Picture::noise(2, 2, 1));
    }
    let expected = json!({"fly": ["fly-1.png", "fly-02.png"], "hit": ["hit1.png", "hit2.png"], "run": ["run/9.png", "run/10.png"]});
    assert_eq!(project.pack("").0.documents[0]["animations"], expected);
}

#[test]
fn an_animation_stays_on_one_page_on_request() {
    let mut project = Project::new();
    for (name, seed) in ["a", "b", "c"].into_iter().zip([0, 10, 20]) {
        (0..2).for_each(|n| project.add(&format!("{name}_{n}.png"), Picture::noise(8, 8, seed + n)));
    }
    let listed = |sheet: &Sheet| sheet.documents.iter().map(|it| it["animations"].as_object().unwrap().len()).sum();
    let (sheet, said) = project.pack("--page-size 28x8");
    assert!(sheet.pages.len() == 2 && said.contains("not listed as animations") && 3_usize > listed(&sheet), "{said}");
    // A frame that they all have does not tie them to one page.
    ["a", "b", "c"].iter().for_each(|name| project.add(&format!("{name}_2.png"), Picture::noise(2, 8, 99)));
    let (sheet, _) = project.pack("--page-size 28x8 --whole-animations");
    assert_eq!([sheet.pages.len(), listed(&sheet)], [3, 3]);
    project.fails("-o sheet.json --page-size 18x8 --whole-animations", &["takes the whole animation \"a\", \"b\""]);
}

#[test]
fn the_same_folder_gives_the_same_bytes() {
    let (first, mut second) = (Project::varied(), Project::new());
    first.sprites.iter().rev().for_each(|(name, picture)| second.add(name, picture.clone()));
    for output in ["a.json", "b.atlas"] {
        first.run(&format!("-o {output} --rotate --trim --max-side 64"));
        second.run(&format!("-o \"$PWD/{output}\" --rotate --trim --max-side 64 --threads 2"));
    }
    assert_eq!(first.checksums(), second.checksums());
}
