//! The whole command against its codec alone, in processor time.

use std::fs::{self, File};
use std::io::{BufReader, BufWriter};
use std::path::{Path, PathBuf};
use std::process::Command;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;

use crate::support::{at_most, cpu_timed};

const RUNS: usize = 5;

struct Image {
    size: [u32; 2],
    bytes: Vec<u8>,
}

pub fn run(sizes: &[[u32; 2]]) {
    let (scratch, mut random) = (tempfile::tempdir().expect("a scratch folder"), SplitMix64::seed_from_u64(2));
    let [art, sheet] = ["art", "sheet"].map(|name| scratch.path().join(name));
    [&art, &sheet].iter().for_each(|folder| fs::create_dir(folder).expect("a new folder"));
    for (number, &size) in sizes.iter().enumerate() {
        encode(&blob(size, &mut random), &art.join(format!("{number}.png")));
    }
    for flags in [&[][..], &["--trim", "--rotate", "--extrude", "1"]] {
        let (mut whole, mut codec) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..RUNS {
            let mut command = Command::new(env!("CARGO_BIN_EXE_packing"));
            command.arg("sprites").arg(&art).arg("-o").arg(sheet.join("sheet.json")).args(flags);
            whole = whole.min(child_seconds(&mut command));
            let pages: Vec<Image> = png_files(&sheet).map(|path| decode(&path)).collect();
            let (_, seconds) = cpu_timed(|| {
                pages.iter().for_each(|page| encode(page, &scratch.path().join("page.png")));
                png_files(&art).map(|path| decode(&path).bytes.len()).sum::<usize>()
            });
            codec = codec.min(seconds);
        }
        let name = [&["2,000 images to pages"], flags].concat().join(" ");
        println!("{name}: {whole:.3} s; decoding them and encoding the same pages: {codec:.3} s");
        at_most(&format!("{name}, over the codec alone"), whole / codec, 1.5);
    }
}

/// An ellipse in bands of one colour with a few specks, inside a transparent border.
fn blob(size: [u32; 2], random: &mut SplitMix64) -> Image {
    let [_, colour @ ..] = random.random::<u32>().to_le_bytes();
    let pixel = |at: u32| -> [u8; 4] {
        let [x, y] = [(at % size[0], size[0]), (at / size[0], size[1])]
            .map(|(at, side)| f64::from(2 * at + 1) / f64::from(side) - 1.0);
        let shade = if random.random_range(0..20_u32) == 0 { 1.0 } else { ((x + y + 4.0) * 2.0).floor() / 12.0 };
        let [red, green, blue] = colour.map(|channel| (f64::from(channel) * shade) as u8);
        if x.hypot(y) < 0.9 { [red, green, blue, 255] } else { [0; 4] }
    };
    Image { size, bytes: (0..size[0] * size[1]).flat_map(pixel).collect() }
}

fn png_files(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let paths = fs::read_dir(folder).expect("a folder").map(|entry| entry.expect("a file").path());
    paths.filter(|path| path.extension().is_some_and(|ending| ending == "png"))
}

fn decode(path: &Path) -> Image {
    let mut reader = png::Decoder::new(BufReader::new(File::open(path).expect("a file"))).read_info().expect("a PNG");
    let mut bytes = vec![0; reader.output_buffer_size().expect("a size")];
    let frame = reader.next_frame(&mut bytes).expect("an image");
    Image { size: [frame.width, frame.height], bytes }
}

fn encode(image: &Image, path: &Path) {
    let mut encoder =
        png::Encoder::new(BufWriter::new(File::create(path).expect("a file")), image.size[0], image.size[1]);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header().and_then(|mut writer| writer.write_image_data(&image.bytes)).expect("it is written");
}

fn child_seconds(command: &mut Command) -> f64 {
    let spent = || -> f64 {
        // SAFETY: all zeros are a valid `rusage`, and the call writes only to it.
        let usage = unsafe {
            let mut usage: libc::rusage = std::mem::zeroed();
            libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage);
            usage
        };
        [usage.ru_utime, usage.ru_stime].iter().map(|time| time.tv_sec as f64 + time.tv_usec as f64 * 1e-6).sum()
    };
    let (before, output) = (spent(), command.output().expect("the command runs"));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    spent() - before
}
