//! The sheets in pixi.js and libGDX, which `loaders/fetch.sh` fetches.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;

use crate::pictures::Picture;
use crate::project::Project;

const LOADERS: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/loaders");
const SCRIPTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/sprites/loaders");
const EVERYTHING: &str = "--rotate --trim --extrude 2 --margin 1 --page-size 64x72 --whole-animations";

/// Without the program or the loader it says what is skipped, or fails in CI.
fn have(project: &Project, program: &str, loader: &str) -> bool {
    let reason = if project.shell.run(&format!("command -v {program}")).code != Some(0) {
        format!("`{program}` is not installed")
    } else if !Path::new(LOADERS).join(loader).exists() {
        "tests/sprites/loaders/fetch.sh has not fetched it".into()
    } else {
        return true;
    };
    assert!(std::env::var_os("CI").is_none(), "CI skips nothing, but for {loader} {reason}");
    // Not eprintln, which the test harness hides.
    std::io::stderr().write_all(format!("SKIPPED sheets in {loader}: {reason}\n").as_bytes()).unwrap();
    false
}

fn check(project: &Project, script: &str) {
    let (output, mut sprites, mut animations) = (project.shell.ok(script), BTreeMap::new(), Vec::new());
    for line in output.lines() {
        let ["sprite", name, width, height, hex] = line.split('\t').collect::<Vec<_>>()[..] else {
            animations.push(line.replace('\t', " "));
            continue;
        };
        let (width, height) = (width.parse().unwrap(), height.parse().unwrap());
        let pixel = |x, y| u32::from_str_radix(&hex[8 * (y * width + x)..][..8], 16).unwrap().to_be_bytes();
        assert!(sprites.insert(name, Picture::from_fn(width, height, pixel)).is_none());
    }
    assert!(sprites.keys().eq(project.sprites.keys()), "{:?}", sprites.keys());
    project.sprites.iter().for_each(|(name, source)| assert!(sprites[&**name] == *source, "{name}"));
    animations.sort();
    let expected = ["hero/walk", "spark"].map(|it| format!("animation {it} {it}_1.png {it}_2.png {it}_10.png"));
    assert_eq!(animations, expected);
}

#[test]
fn pixi_draws_every_sprite_as_its_source() {
    let project = Project::varied();
    if !have(&project, "node", "node_modules/pixi.js") {
        return;
    }
    for flags in ["", "--rotate --padding 0", EVERYTHING] {
        let (sheet, _) = project.pack(flags);
        assert_eq!(sheet.spots.values().any(|spot| spot.is_turned), !flags.is_empty());
        assert_eq!(sheet.pages.len() > 1, flags == EVERYTHING);
        check(&project, &format!("node '{SCRIPTS}/pixi.mjs' '{LOADERS}' sheet.json"));
    }
}

#[test]
fn libgdx_draws_every_sprite_as_its_source() {
    let project = Project::varied();
    if !have(&project, "javac", "gdx.jar") {
        return;
    }
    project.shell.ok(&format!("javac -Xlint:all,-path -Werror -d . -cp '{LOADERS}/gdx.jar' '{SCRIPTS}/Gdx.java'"));
    for flags in ["", "--rotate --padding 0", EVERYTHING] {
        project.run(&format!("-o sheet.atlas {flags}"));
        let text = project.shell.read("sheet.atlas");
        assert_eq!([text.contains("rotate: true"), text.contains("\n\n")], [!flags.is_empty(), flags == EVERYTHING]);
        let options = "-Dfile.encoding=UTF-8 -Djava.awt.headless=true";
        check(&project, &format!("java {options} -cp '{LOADERS}/gdx.jar:.' Gdx ./sheet.atlas"));
    }
}
