//! `--keep-places`.

use crate::pictures::Picture;
use crate::project::Project;

#[test]
fn adding_sprites_moves_no_other() {
    for flags in ["", "--rotate --trim --extrude 1 --max-side 64", "--trim --page-size 64 --whole-animations --align 2"]
    {
        let (mut project, flags) = (Project::varied(), format!("{flags} --keep-places"));
        let (before, said) = project.pack(&flags);
        assert!(said.contains("sheet.json is new"), "{said}");
        project.remove("a.png");
        project.add("added.png", Picture::noise(40, 50, 100));
        project.add("another copy.png", project.sprites["ui/e.png"].clone());
        project.add("épée.png", Picture::noise(3, 30, 101));
        let (after, _) = project.pack(&flags);
        assert!(before.spots.iter().all(|(name, spot)| name == "a.png" || after.spots[name] == *spot), "{flags}");
        assert_eq!(after.spots["another copy.png"], before.spots["ui/e.png"]);
        let files = project.checksums();
        project.pack(&flags);
        assert_eq!(project.checksums(), files);
    }
}

#[test]
fn an_atlas_keeps_its_regions() {
    let (mut project, flags) = (Project::varied(), "-o sheet.atlas --rotate --trim --max-side 64 --keep-places");
    project.run(flags);
    let regions = |text: String| -> Vec<String> {
        let lines = text.replace("\n  ", " ");
        lines.lines().filter(|line| line.contains("bounds") || line.ends_with(".png")).map(String::from).collect()
    };
    let before = regions(project.shell.read("sheet.atlas"));
    project.add("added.png", Picture::noise(9, 9, 100));
    project.run(flags);
    let after = regions(project.shell.read("sheet.atlas"));
    assert!(after.iter().filter(|line| !line.starts_with("added")).take(before.len()).eq(&before));
}

#[test]
fn what_cannot_stay_is_named() {
    let mut project = Project::varied();
    let (before, _) = project.pack("");
    project.add("d.png", Picture::noise(9, 9, 100));
    let twin = &project.sprites["copy.png"];
    project.add("ui/b.png", Picture::noise(twin.width, twin.height, 101));
    project.add("spark_3.png", Picture::noise(2, 2, 102));
    let (after, said) = project.pack("--keep-places --whole-animations");
    assert!(said.contains("placed anew: \"d.png\", \"ui/b.png\"\n") && said.contains("a page: \"spark\"\n"), "{said}");
    assert!(["copy.png", "hero/walk_2.png"].iter().all(|name| after.spots[*name] == before.spots[*name]));

    for flag in ["--padding 9", "--extrude 1", "--margin 3", "--max-side 50"] {
        project.fails(&format!("-o sheet.json --keep-places {flag}"), &["cannot keep the places of sheet.json"]);
    }
    for name in ["other.json", "other.atlas"] {
        project.write(name, b"{}");
        project.fails(&format!("-o {name} --keep-places"), &["cannot keep the places of other."]);
    }
}

#[test]
fn a_page_that_is_left_empty_goes() {
    let mut project = Project::new();
    (0..3).for_each(|n| project.add(&format!("{n}.png"), Picture::noise(8, 8, n)));
    let (before, _) = project.pack("--max-side 8");
    project.remove(before.spots.iter().find(|(_, spot)| spot.page == 0).unwrap().0);
    let (after, _) = project.pack("--max-side 8 --keep-places");
    assert!(after.spots.iter().all(|(name, spot)| spot.page + 1 == before.spots[name].page));
}
