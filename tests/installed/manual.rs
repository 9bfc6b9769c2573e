//! The manual's commands run and print what it shows, its programs are those of `examples`, and its links lead somewhere.

use std::fs;
use std::path::{Path, PathBuf};

use crate::sandbox::{Sandbox, have};

/// Besides the guides, the pages whose commands are quick, and need only an installed copy.
const REFERENCE: [&str; 6] = ["command", "guarantees", "item-files", "jobs", "packings", "sprites"];

fn files(folder: &str, ending: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|it| it == ending)).collect()
}

fn readme_and_guides() -> Vec<PathBuf> {
    [vec!["README.md".into()], files("docs/guides", "md")].concat()
}

fn blocks(page: &Path, language: &str) -> Vec<String> {
    let (text, opening) = (fs::read_to_string(page).unwrap(), format!("{language}\n"));
    text.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix(&opening)).map(String::from).collect()
}

/// A line without the figures that a better search may change. Counts of items and of bins stay.
fn steady_part(line: &str) -> String {
    let words: Vec<_> = line.split(' ').chain([""]).collect();
    let is_counted = |word: &str| ["item", "bin", "sprite", "image", "page"].iter().any(|it| word.starts_with(it));
    let is_figure = |letter: char| letter.is_ascii_digit() || letter == '.';
    words
        .windows(2)
        .map(|it| if is_counted(it[1]) { it[0].into() } else { it[0].replace(is_figure, "") } + " ")
        .collect()
}

/// Runs a command, and finds the lines below it, in their order, among those that it prints.
fn check(sandbox: &Sandbox, page: &Path, entry: &str) {
    let entry = entry.replace("\\\n", "");
    let (command, shown) = entry.split_once('\n').unwrap_or((&entry, ""));
    let output = sandbox.run(&format!("cd work; PATH=\"$PREFIX/bin:$PATH\"; {{ {command}; }} 2>&1"));
    let searches = ["packing pack", "packing sprites", "./"].iter().any(|words| command.contains(words));
    let form = |line: &str| if searches { steady_part(line) } else { line.into() };
    let mut printed = output.lines().map(form);
    for line in shown.lines() {
        assert!(printed.any(|it| it == form(line)), "{}: `{command}` lacks {line:?} in\n{output}", page.display());
    }
}

#[test]
fn the_commands_print_what_the_manual_shows() {
    if !have(&["pkg-config", "c++", "go"], "the manual's commands") {
        return;
    }
    let sandbox = Sandbox::installed();
    for page in readme_and_guides().into_iter().chain(REFERENCE.map(|name| format!("docs/{name}.md").into())) {
        sandbox.run("rm -rf work && cp -R \"$SOURCE/examples\" work");
        let session = format!("\n{}", blocks(&page, "console").concat());
        assert!(session.starts_with("\n$ "), "{} shows no command", page.display());
        session.split("\n$ ").skip(1).for_each(|entry| check(&sandbox, &page, entry));
    }
}

#[test]
fn the_programs_are_those_of_the_examples() {
    let languages = [("c", "c"), ("cpp", "cpp"), ("go", "go"), ("python", "py")];
    let pages = readme_and_guides().into_iter().flat_map(|page| languages.map(|language| (page.clone(), language)));
    let mut found = 0;
    for (page, (language, ending)) in pages.chain([("docs/api.md".into(), ("rust", "rs"))]) {
        for block in blocks(&page, language) {
            let has_it = |file: &PathBuf| fs::read_to_string(file).unwrap().contains(&block);
            assert!(files("examples", ending).iter().any(has_it), "{}: no example has\n{block}", page.display());
            found += 1;
        }
    }
    assert!(found >= 8);
}

fn prose(page: &Path) -> String {
    fs::read_to_string(page).unwrap().split("```").step_by(2).collect()
}

fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
}

#[test]
fn links_lead_to_a_file_and_a_heading() {
    let mut broken = Vec::new();
    for page in [readme_and_guides(), files("docs", "md"), vec!["CHANGELOG.md".into()]].concat() {
        let text = prose(&page).replace("src=\"", "](");
        for link in text.split("](").skip(1).filter_map(|rest| rest.split([')', '"']).next()) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = || prose(&target).lines().any(|line| line.starts_with('#') && anchor(line) == heading);
            if !(link.contains("://") || target.exists() && (heading.is_empty() || has_heading())) {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}
