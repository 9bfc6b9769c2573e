//! What is read: every kind of PNG file, and what is none.

use crate::pictures::{Picture, png};
use crate::project::Project;

#[test]
fn every_colour_type_becomes_rgba() {
    type Case<'a> = (&'a str, [u8; 2], &'a [(&'a str, &'a [u8])], &'a [u8], [[u8; 4]; 2]);
    let palette: (&str, &[u8]) = ("PLTE", &[1, 2, 3, 4, 5, 6]);
    let cases: [Case; 13] = [
        ("one bit", [1, 0], &[], &[0b0100_0000], [[0, 0, 0, 255], [255; 4]]),
        ("two bits keyed", [2, 0], &[("tRNS", &[0, 1])], &[0b0110_0000], [[85, 85, 85, 0], [170, 170, 170, 255]]),
        ("grey", [8, 0], &[], &[7, 9], [[7, 7, 7, 255], [9, 9, 9, 255]]),
        ("deep grey", [16, 0], &[], &[7, 1, 9, 255], [[7, 7, 7, 255], [9, 9, 9, 255]]),
        ("deep grey keyed", [16, 0], &[("tRNS", &[7, 1])], &[7, 1, 7, 2], [[7, 7, 7, 0], [7, 7, 7, 255]]),
        ("grey alpha", [8, 4], &[], &[7, 8, 9, 10], [[7, 7, 7, 8], [9, 9, 9, 10]]),
        ("deep grey alpha", [16, 4], &[], &[7, 0, 8, 0, 9, 0, 11, 0], [[7, 7, 7, 8], [9, 9, 9, 11]]),
        ("rgb", [8, 2], &[], &[1, 2, 3, 4, 5, 7], [[1, 2, 3, 255], [4, 5, 7, 255]]),
        ("rgb keyed", [8, 2], &[("tRNS", &[0, 1, 0, 2, 0, 3])], &[1, 2, 3, 1, 2, 4], [[1, 2, 3, 0], [1, 2, 4, 255]]),
        ("deep rgb", [16, 2], &[], &[1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 8, 0], [[1, 2, 3, 255], [4, 5, 8, 255]]),
        ("deep rgba", [16, 6], &[], &[1, 9, 2, 9, 3, 9, 4, 9, 5, 9, 6, 9, 7, 9, 8, 9], [[1, 2, 3, 4], [5, 6, 7, 8]]),
        ("palette", [4, 3], &[palette], &[0x10], [[4, 5, 6, 255], [1, 2, 3, 255]]),
        ("palette alpha", [8, 3], &[palette, ("tRNS", &[77])], &[0, 1], [[1, 2, 3, 77], [4, 5, 6, 255]]),
    ];
    let mut project = Project::new();
    for (name, [depth, colour], chunks, row, pixels) in cases {
        project.write(&format!("art/{name}.png"), &png([2, 1], [depth, colour, 0], chunks, &[row.to_vec()]));
        project.sprites.insert(format!("{name}.png"), Picture::from_fn(2, 1, |x, _| pixels[x]));
    }
    let grey = |x: usize, y: usize| (9 * y + x) as u8;
    let mut rows = Vec::new();
    for [x, y, dx, dy] in
        [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]]
    {
        rows.extend((y..7).step_by(dy).map(|y| (x..9).step_by(dx).map(|x| grey(x, y)).collect()));
    }
    project.write("art/interlaced.PNG", &png([9, 7], [8, 0, 1], &[], &rows));
    let expected = Picture::from_fn(9, 7, |x, y| [grey(x, y), grey(x, y), grey(x, y), 255]);
    project.sprites.insert("interlaced.PNG".into(), expected);
    let control = [[0; 4], [0, 0, 0, 1], [0, 0, 0, 1], [0; 4], [0; 4], [0, 1, 0, 1]].concat();
    let chunks: [(&str, &[u8]); 2] = [("acTL", &[0, 0, 0, 1, 0, 0, 0, 0]), ("fcTL", &[&control[..], &[0, 0]].concat())];
    project.write("art/moving.png", &png([1, 1], [8, 6, 0], &chunks, &[vec![1, 2, 3, 4]]));
    project.sprites.insert("moving.png".into(), Picture::from_fn(1, 1, |_, _| [1, 2, 3, 4]));

    let (_, said) = project.pack("--rotate");
    assert!(said.contains("16 bits a channel to 8: \"deep grey alpha.png\", "), "{said}");
    assert!(said.contains("only the still image is packed: \"moving.png\"\n"), "{said}");
}

#[test]
fn all_broken_images_are_named() {
    let mut project = Project::new();
    project.add("good.png", Picture::noise(4, 4, 1));
    project.pack("");
    let good = project.read("art/good.png");
    let mut flipped = good.clone();
    flipped[60] ^= 1;
    project.write("art/flipped.png", &flipped);
    project.write("art/cut.png", &good[..good.len() - 30]);
    project.write("art/short.png", &png([4, 4], [8, 0, 0], &[], &[vec![0; 4]]));
    let words =
        ["art/flipped.png: it is a broken PNG", "art/cut.png: it is a broken PNG file: it ends", "art/short.png"];
    project.fails("-o sheet.json", &words);

    let mut keyed = png([1, 1], [8, 0, 0], &[("tRNS", &[0, 1])], &[vec![1]]);
    keyed[42] ^= 2;
    project.write("art/keyed.png", &keyed);
    project.write("art/empty.png", b"");
    project.write("art/photo.png", b"\xff\xd8\xff\xe0 a JPEG under another name");
    project.write("art/flat.png", &png([0, 4], [8, 0, 0], &[], &[]));
    project.write("art/odd.png", &png([1, 1], [8, 3, 0], &[("PLTE", &[1, 2, 3, 4])], &[vec![0]]));
    project.shell.ok("mkfifo art/pipe.png && ln -s gone art/link.png");
    let names = ["keyed", "empty", "photo", "flat", "odd", "pipe", "link"].map(|name| format!("art/{name}.png: "));
    project.fails("-o sheet.json", &names.each_ref().map(String::as_str));
}

#[test]
fn pixels_are_limited_before_decoding() {
    let project = Project::new();
    let header = |side: u32| png([side, side], [1, 0, 0], &[], &[]);
    for side in [8193, 2_000_000_000] {
        project.write("art/bomb.png", &header(side));
        project.fails("-o sheet.json --trim", &[&format!("art/bomb.png: {side}x{side} passes the limit")]);
    }
    project.write("art/bomb.png", &header(8192));
    project.fails("-o sheet.json", &["art/bomb.png: 8192x8192 does not fit on a page of 4096x4096; see --max-side"]);
    (0..16).for_each(|n| project.write(&format!("art/{n}.png"), &header(8192)));
    project.fails("-o sheet.json --trim", &["the images of art have 1140850688 pixels, past the limit"]);
    for flag in ["--page-size 16385x2", "--max-side 16385", "--extrude 4294967295", "--max-pages 0", "--max-pages 1001"]
    {
        assert_eq!(project.shell.run(&format!("packing sprites art -o sheet.json {flag}")).code, Some(2), "{flag}");
    }
}

#[test]
fn an_image_that_fits_no_page_is_named() {
    let mut project = Project::new();
    project.add("long.png", Picture::noise(30, 4, 1).bordered([9; 4]));
    project.add("twin.png", Picture::noise(30, 4, 1));
    project.pack("--trim --max-side 30");
    project.pack("--trim --rotate --page-size 4x30");
    let words = ["art/long.png: 30x4 with its extrusion does not fit on a page of 31x31", "art/twin.png: "];
    project.fails("-o sheet.json --trim --max-side 31 --extrude 1", &words);
    project.fails("-o sheet.json --trim --max-side 31 --align 4", &["30x4 does not fit on a page of 28x28"]);
    project.fails("-o sheet.json --trim --page-size 4x30", &["art/long.png: 30x4 does not fit", "--page-size"]);
}

#[test]
fn a_blank_image_is_named_and_kept() {
    let mut project = Project::new();
    project.add("gap.png", Picture::blank(6, 4));
    for (flags, size) in [("", [6, 4]), ("--trim", [1, 1])] {
        let (sheet, said) = project.pack(flags);
        assert!(said.contains("note: blank") && said.contains("\"gap.png\""), "{said}");
        assert_eq!(sheet.spots["gap.png"].size, size);
    }
}

#[test]
fn only_visible_png_files_are_sprites() {
    let mut project = Project::new();
    project.fails("-o sheet.json", &["art has no PNG files"]);
    project.shell.fails("packing sprites none -o sheet.json", &["cannot read the folder none"]);
    project.add("folder.png/a.png", Picture::noise(2, 2, 1));
    ["._a.png", ".git/b.png", "notes.txt", "sky.JPG"].iter().for_each(|it| project.write(&format!("art/{it}"), b"x"));
    project.shell.ok("ln -s folder.png art/linked && ln -s gone art/shared");
    project.sprites.insert("linked/a.png".into(), Picture::noise(2, 2, 1));
    let (_, said) = project.pack("");
    assert!(said.contains("only PNG files are read: \"sky.JPG\"\n"), "{said}");
    assert!(said.contains("lead nowhere: \"shared\"\n2 sprites in 1 image"), "{said}");
    project.shell.ok("ln -s .. art/folder.png/up");
    project.fails("-o sheet.json", &["/up is a link to a folder that it is in"]);
}

#[test]
fn names_that_libgdx_would_misread_are_refused() {
    let mut project = Project::new();
    for name in ["a:b.png", "line\nbreak.png", "space _1.png", "walk_01.png", "walk_1.png", "big_2147483648.png"] {
        project.add(name, Picture::noise(2, 2, 1));
    }
    project.pack("");
    project.fails("-o other.atlas", &["a:b.png", "line\\nbreak", "space _1.png", "tell it from \"walk_01.png\""]);
    project.fails("-o a:b.atlas", &["libGDX cannot read the name"]);
    ["a:b.png", "line\nbreak.png", "space _1.png", "walk_1.png"].iter().for_each(|name| project.remove(name));
    project.run("-o other.atlas");
    let regions = "big_2147483648\n  bounds: 0, 0, 2, 2\nwalk\n  bounds: 0, 0, 2, 2\n  index: 1\n";
    assert!(project.shell.read("other.atlas").ends_with(regions));
}
