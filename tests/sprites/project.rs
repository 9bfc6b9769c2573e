//! A scratch folder with the sprites in `art`, and a reader of the JSON that is made of them.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use serde_json::Value;

use crate::pictures::Picture;
use crate::shell::Shell;

pub struct Project {
    pub shell: Shell,
    root: PathBuf,
    /// What each sprite must look like.
    pub sprites: BTreeMap<String, Picture>,
}

/// Where a sprite lies, with its sides as they are on the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spot {
    pub page: usize,
    pub corner: [usize; 2],
    pub size: [usize; 2],
    pub is_turned: bool,
}

pub struct Sheet {
    pub documents: Vec<Value>,
    pub pages: Vec<Picture>,
    pub spots: BTreeMap<String, Spot>,
}

impl Project {
    pub fn new() -> Self {
        let shell = Shell::new();
        let root = shell.ok("mkdir art && pwd").trim().into();
        Self { shell, root, sprites: BTreeMap::new() }
    }

    /// Sprites of all proportions, with borders, copies, a blank one and two animations.
    pub fn varied() -> Self {
        let mut project = Self::new();
        for n in 0..24 {
            let picture = Picture::noise(1 + n * 7 % 23, 1 + n * 11 % 29, n as u64);
            let name = format!("{}{}.png", ["", "ui/", "ui/small icons/"][n % 3], (b'a' + n as u8) as char);
            project.add(&name, picture.bordered([n % 2, n % 3, n % 4, n % 5]));
        }
        for n in [1, 2, 10] {
            project.add(&format!("hero/walk_{n}.png"), Picture::noise(5, 9 + n, 50).bordered([n, 1, 0, 12 - n]));
            project.add(&format!("spark_{n}.png"), Picture::noise(4, 3, 60).bordered([n, 0, 10 - n, 2]));
        }
        project.add("copy.png", project.sprites["ui/b.png"].clone());
        project.add("nothing.png", Picture::blank(7, 5));
        project.add("épée.png", Picture::noise(3, 30, 70));
        project
    }

    pub fn add(&mut self, name: &str, picture: Picture) {
        self.write(&format!("art/{name}"), &picture.to_png());
        self.sprites.insert(name.into(), picture);
    }

    pub fn remove(&mut self, name: &str) {
        fs::remove_file(self.root.join("art").join(name)).unwrap();
        self.sprites.remove(name);
    }

    pub fn write(&self, name: &str, bytes: &[u8]) {
        fs::create_dir_all(self.root.join(name).parent().unwrap()).unwrap();
        fs::write(self.root.join(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.root.join(name)).unwrap()
    }

    /// The notes and the summary of a run that must succeed.
    #[track_caller]
    pub fn run(&self, flags: &str) -> String {
        let outcome = self.shell.run(&format!("packing sprites art --effort 1 {flags}"));
        assert_eq!((outcome.code, &*outcome.stdout), (Some(0), ""), "{flags}: {}", outcome.stderr);
        outcome.stderr
    }

    /// Demands that a run fails with these words, and leaves every file as it was.
    #[track_caller]
    pub fn fails(&self, flags: &str, words: &[&str]) {
        let before = self.checksums();
        self.shell.fails(&format!("packing sprites art --effort 1 {flags}"), words);
        assert_eq!(self.checksums(), before);
    }

    pub fn checksums(&self) -> String {
        self.shell.ok("find . -type f -exec cksum {} + | sort -k 3")
    }

    /// Makes `sheet.json`, and demands that it has each sprite once, pixel for pixel.
    #[track_caller]
    pub fn pack(&self, flags: &str) -> (Sheet, String) {
        let said = self.run(&format!("-o sheet.json {flags}"));
        let document = |name: &str| serde_json::from_slice::<Value>(&self.read(name)).unwrap();
        let mut documents = vec![document("sheet.json")];
        let further = documents[0]["meta"]["related_multi_packs"].as_array().cloned().unwrap_or_default();
        documents.extend(further.iter().map(|name| document(name.as_str().unwrap())));
        let pair = |object: &Value, keys: [&str; 2]| keys.map(|key| object[key].as_u64().unwrap() as usize);
        let (mut pages, mut spots) = (Vec::new(), BTreeMap::new());
        for (page, document) in documents.iter().enumerate() {
            let image = Picture::from_png(&self.read(document["meta"]["image"].as_str().unwrap()));
            assert_eq!(pair(&document["meta"]["size"], ["w", "h"]), [image.width, image.height]);
            for (name, entry) in document["frames"].as_object().unwrap() {
                let (corner @ [x, y], [w, h]) = (pair(&entry["frame"], ["x", "y"]), pair(&entry["frame"], ["w", "h"]));
                let ([left, top], is_turned) = (pair(&entry["spriteSourceSize"], ["x", "y"]), entry["rotated"] == true);
                let [width, height] = pair(&entry["sourceSize"], ["w", "h"]);
                let pixel = |i, j| if is_turned { image.at(x + h - 1 - j, y + i) } else { image.at(x + i, y + j) };
                let whole = Picture::from_fn(w, h, pixel).bordered([left, top, width - left - w, height - top - h]);
                assert!(whole == self.sprites[name], "{name} with {flags}");
                let size = if is_turned { [h, w] } else { [w, h] };
                assert!(spots.insert(name.clone(), Spot { page, corner, size, is_turned }).is_none());
            }
            pages.push(image);
        }
        assert!(spots.keys().eq(self.sprites.keys()));
        (Sheet { documents, pages, spots }, said)
    }
}

impl Sheet {
    pub fn sizes(&self) -> Vec<[usize; 2]> {
        self.pages.iter().map(|page| [page.width, page.height]).collect()
    }
}
