//! What is written, replaced and left alone.

use crate::pictures::Picture;
use crate::project::Project;

fn squares(count: u64) -> Project {
    let mut project = Project::new();
    (0..count).for_each(|n| project.add(&format!("{n}.png"), Picture::noise(8, 8, n)));
    project
}

#[test]
fn pages_in_the_folder_are_never_sprites() {
    for output in ["art/sheet.json", "art/sheet.atlas"] {
        let (project, flags) = (squares(3), format!("-o {output} --page-size 18x8"));
        let said = project.run(&flags);
        let files = project.checksums();
        assert_eq!(project.run(&flags), said);
        // An optimiser drops the mark, and the data file still tells.
        project.write("art/sheet-1.png", &Picture::from_png(&project.read("art/sheet-1.png")).to_png());
        assert_eq!(project.run(&flags), said);
        // Without the data file, the mark does.
        project.shell.ok(&format!("rm {output}"));
        project.run(&flags);
        assert_eq!(project.checksums(), files);
        let (_, said) = project.pack("");
        assert!(said.contains("skipped as pages of a sprite sheet: \"sheet-1.png\", \"sheet.png\""), "{said}");
    }
}

#[test]
fn no_file_of_the_user_is_overwritten() {
    let project = squares(3);
    project.fails("-o art/1.json", &["art/1.png is an input"]);
    project.shell.ok("ln -s art/1.png soft.png && ln art/1.png hard-1.png && ln -s art/2.png data.json");
    for name in ["soft", "hard", "data"] {
        project.fails(&format!("-o {name}.json --page-size 8"), &["is an input"]);
    }
    project.pack("--page-size 8");
    project.shell.ok("ln -sf art/0.png sheet-1.png");
    project.fails("-o sheet.json --page-size 8", &["sheet-1.png is an input"]);
    project.write("hero.png", &Picture::noise(3, 3, 9).to_png());
    project.write("photo.png", b"\xff\xd8\xff\xe0 a JPEG under another name");
    project.write("level-2.json", b"{\"monsters\": 3}");
    project.fails("-o hero.atlas", &["hero.png is in the way"]);
    project.fails("-o photo.json", &["photo.png is in the way"]);
    project.fails("-o level.json --page-size 8", &["level-2.json is in the way"]);
}

#[test]
fn the_sheet_of_another_tool_does_not_vouch_for_its_image() {
    let project = squares(2);
    project.write(
        "art/0.json",
        br#"{"frames": {}, "meta": {"app": "paint", "image": "0.png", "size": {"w": 8, "h": 8}}}"#,
    );
    project.write("art/1.atlas", b"1.png\nsize: 8, 8\nhead\n  bounds: 0, 0, 4, 4\n");
    project.fails("-o art/0.json", &["art/0.png is an input"]);
    project.fails("-o art/1.atlas", &["art/1.png is an input"]);
    project.shell.ok("mv art/1.* .");
    project.fails("-o 1.atlas", &["1.png is in the way"]);
}

#[test]
fn two_sheets_do_not_take_each_other_s_pages() {
    let project = squares(3);
    project.run("-o world-1.atlas");
    project.fails("-o world.json --page-size 8", &["world-1.png is in the way"]);
    assert!(project.run("-o world-1.json").contains("world-1.atlas uses world-1.png too"));
    for ending in ["json", "atlas"] {
        project.run(&format!("-o {ending}.{ending} --page-size 8"));
        project.fails(&format!("-o {ending}-1.{ending}"), &["-1.png is in the way"]);
    }
}

#[test]
fn destinations_are_checked_before_any_image_is_decoded() {
    let project = squares(1);
    project.write("art/cut.png", &project.read("art/0.png")[..99]);
    project.fails("-o sheet.png", &["must end in .json"]);
    project.fails("-o none/sheet.json", &["cannot write none/sheet.json"]);
    project.shell.ok("mkdir sheet.png");
    project.fails("-o sheet.json", &["cannot write sheet.png"]);
}

#[test]
fn pages_that_are_no_longer_needed_are_removed() {
    let project = squares(3);
    project.pack("--page-size 8");
    project.write("sheet-3.png", b"not of this sheet");
    let (_, said) = project.pack("--page-size 18x8");
    assert!(said.contains("removed sheet-2.png"), "{said}");
    assert_eq!(project.shell.ok("echo $(ls -A)"), "art sheet-1.json sheet-1.png sheet-3.png sheet.json sheet.png\n");
}

#[test]
fn what_the_user_put_in_the_place_of_a_page_is_not_removed() {
    let project = squares(3);
    project.run("-o sheet.atlas --page-size 8");
    project.write("sheet-1.png", &Picture::noise(8, 8, 9).to_png());
    project.shell.ok("mv sheet-2.png kept.png && ln -s kept.png sheet-2.png");
    let said = project.run("-o sheet.atlas");
    assert!(
        said.contains("needs sheet-1.png, which stays") && said.contains("needs sheet-2.png, which stays"),
        "{said}"
    );
    assert_eq!(project.shell.ok("echo $(ls -A)"), "art kept.png sheet-1.png sheet-2.png sheet.atlas sheet.png\n");
}

#[test]
fn a_failure_or_a_signal_on_the_last_page_leaves_the_old_sheet_whole() {
    let mut project = Project::new();
    (0..6).for_each(|n| project.add(&format!("{n}.png"), Picture::from_fn(40, 40, |_, _| [n, 0, 0, 255])));
    project.pack("--page-size 40");
    project.add("noise.png", Picture::noise(39, 40, 1));
    let before = project.checksums();
    let script = "ulimit -c 0 -f 4; packing sprites art -o sheet.json --page-size 40 --effort 1";
    project.shell.fails(&format!("trap '' XFSZ; {script}"), &["cannot write sheet-6.png"]);
    assert_eq!(project.shell.ok(&format!("{script}; kill -l $?")), "XFSZ\n");
    assert_eq!(project.checksums(), before);
}
