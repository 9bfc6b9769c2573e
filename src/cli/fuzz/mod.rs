//! Arbitrary bytes as an item file, a stock file and a packing.

mod spreadsheets;

use std::io::{self, Write};
use std::sync::{Arc, Mutex};

use anyhow::Result;
use clap::Parser;

use super::command::{Arguments, Command};
use super::output::Output;
use super::pack::{self, Destinations};
use super::request::Request;
use super::verify;
use crate::job::read::{Converter, Source, StockFile};
use crate::{Format, Summary};

/// The low four bits of the input's first byte choose one of these.
const FLAGS: [&str; 16] = [
    "--bin 1000x1000 --spec harmonic",
    "--bin 1000 --spec next_fit_1d",
    "--bin 900x700x500 --spec modified_harmonic_3d --rotate",
    "--bin 1000x1000 --spec two_sized --padding 0.5",
    "--bin 999x777 --spec augmented --margin 1/3 --rotate",
    "--bin 4294967295x4294967295 --spec harmonic",
    "--bin 1,5x2 --spec harmonic --decimal-mark comma",
    "--bin 1000x1000 --spec harmonic --decimal-mark point",
    "--bin 96x48in --spec harmonic --rotate",
    "--bin 6m --spec next_fit_1d --unit mm",
    "--bin 1000x1000 --spec harmonic --column 1=height --column 2=width",
    "--bin 900x700x500 --spec modified_harmonic_3d --upright --group-by 1",
    "--bin 1000x1000 --bin 500x700:cost=0.2 --guillotine --padding 3 --min-offcut 50 --skip-unfit",
    "--bin 6000:count=2 --padding 2.5",
    "--bin 900x700x500:max-weight=30kg --support 75 --rotate --skip-unfit",
    "--bin 1000xauto --rotate",
];
/// The tags that a picture and a report may have.
const TAGS: &str = "svg g path rect circle text title !DOCTYPE html head meta style body section h1 h2 h3 p b span div figure \
    table thead tbody tr th td button input output";
/// Stands for a full disk, and ends the run of a huge `count`.
const MAX_OUTPUT_BYTES: usize = 1 << 19;

#[derive(Clone, Default)]
struct Memory(Arc<Mutex<Vec<u8>>>);

impl Memory {
    fn bytes(&self) -> Vec<u8> {
        self.0.lock().expect("one thread writes").clone()
    }
}

impl Write for Memory {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut written = self.0.lock().expect("one thread writes");
        if written.len() > MAX_OUTPUT_BYTES { Err(io::ErrorKind::StorageFull.into()) } else { written.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Reads the bytes after the first as items, as stock and as a packing, and panics if one of these fails:
///
/// - Nothing panics.
/// - Whatever is read and packed verifies, in CSV and in JSON, in its order and in reverse.
/// - A pipe that packs gives the same bytes as a file.
/// - A packing that lacks its last placement, or is cut short by an error, does not verify.
/// - A picture and a report have no markup but their own.
///
/// If the first byte is 128 or more, the rest are the rows of an `.xlsx` file, and from 192 those of an `.ods` file.
pub fn fuzz_items(bytes: &[u8]) {
    round_trip(bytes);
}

/// Whether the bytes were items, and at least one.
fn round_trip(bytes: &[u8]) -> bool {
    let Some((&choice, rest)) = bytes.split_first() else { return false };
    let items = &match choice {
        192.. => spreadsheets::ods(rest),
        128.. => spreadsheets::xlsx(rest),
        _ => rest.to_vec(),
    };
    let flags = FLAGS[usize::from(choice) % FLAGS.len()];
    let is_whole = !flags.contains("--spec");
    let line = format!("packing pack {flags}{}", if is_whole { " --effort 0" } else { "" });
    let Command::Pack(packing) = Arguments::parse_from(line.split(' ')).command else { unreachable!() };
    let bytes_of = |bytes: &[u8], is_file: bool| Source::bytes("bytes", bytes, is_file);
    let setting = pack::request(&packing).and_then(Request::setting).expect("the flags are valid");
    let pack = |format: Format, is_file: bool, markup: Option<&Memory>| -> (Result<()>, Vec<u8>) {
        let (memory, open) = (Memory::default(), |memory: &Memory| Output::stream("memory", memory.clone()));
        let forms = [(format, Some(&memory)), (Format::Svg, markup), (Format::Html, markup.filter(|_| is_whole))];
        let plan = forms.into_iter().filter_map(|(format, memory)| Some((format, open(memory?)))).collect();
        let outcome = pack::pack(&packing, setting.clone(), bytes_of(items, is_file), Destinations { plan, job: None });
        (outcome.and_then(|outcome| outcome.failures.check()), memory.bytes())
    };
    let check = |items: &[u8], packing: &[u8]| -> Result<Summary> {
        Ok(verify::check_table(setting.clone(), bytes_of(items, true), bytes_of(packing, true))?.totals.summary)
    };
    let _ = check(b"id,size,count\na,1x1,2\n", items);
    let _ = StockFile::read(
        &mut bytes_of(items, true),
        None,
        None,
        Converter::of_lengths(None),
        Converter::of_weights(None),
    );

    let (piped, piped_csv) = pack(Format::Csv, false, None);
    let markup = Memory::default();
    let (outcome, csv) = pack(Format::Csv, true, Some(&markup));
    if piped.is_err() && !piped_csv.is_empty() && !is_whole {
        assert!(check(items, &piped_csv).is_err(), "an abandoned packing verifies");
    }
    if let Err(error) = outcome {
        assert!(piped.is_err() || error.is::<io::Error>(), "only the pipe packs: {error}");
        return false;
    }
    assert!(piped.is_err() || piped_csv == csv, "a pipe and a file differ");
    let summary = check(items, &csv).expect("the CSV verifies");
    let markup = String::from_utf8(markup.bytes()).expect("the markup is UTF-8");
    for tag in markup
        .replacen(concat!("<script>\n", include_str!("../../job/report/steps.js"), "</script>"), "", 1)
        .split('<')
        .skip(1)
    {
        let name = tag.trim_start_matches('/').split([' ', '>']).next();
        assert!(TAGS.split(' ').any(|known| Some(known) == name), "markup: {tag}");
    }

    let (Ok(_), json) = pack(Format::Json, true, None) else { return false };
    assert_eq!(check(items, &json).expect("the JSON verifies"), summary);
    let lines = json.split(|&byte| byte == b'\n').skip(1).take_while(|line| !line.starts_with(b"]"));
    let mut placements: Vec<&[u8]> = lines.map(|line| &line[2..]).collect();
    placements.reverse();
    let array = |placements: &[&[u8]]| [b"[", &placements.join(&b',')[..], b"]"].concat();
    assert_eq!(check(items, &array(&placements)).expect("the reversed JSON verifies").bins, summary.bins);
    // Where the stock can run out, a bare list may leave items out.
    if placements.pop().is_some() && !flags.contains("count=") {
        assert!(check(items, &array(&placements)).is_err(), "a packing verifies without an item");
    }
    summary.items > 0
}

#[cfg(test)]
mod tests {
    use rand_xoshiro::SplitMix64;
    use rand_xoshiro::rand_core::{Rng, SeedableRng};

    const SEEDS: [(u8, &str); 20] = [
        (0, "id,width,height,count,rotate\na,600,400,2,no\n\"b,\"\"\n<c>\",12.5,30,1,yes\n=d,1/3,7,,\n"),
        (0, "id,w,h,rotate\na,2,3,1\na,3,2,1\na,2,3,0\n'=a,3,2,0\n=a,3,2,1\n"),
        (1, "# sizes\r\n5\r\n7.25\r\n\r\n1 1/2\r\n"),
        (2, "Parts\nname\tsize\tqty\nlid\t10x20x30\t3\nlid\t600x800x5\t1\n"),
        (3, "\u{feff}W;H;Name\n12,5;700;é\n600;300;#x\n"),
        (4, "a 600 400 2\nb 1e2 800 1\n"),
        (5, "4294967295,1\n2000000000,7\n"),
        (6, "0,5;1,25\n1;2\n"),
        (
            8,
            "Name,Copies,Cut Length,Width (mm),Material,Grain\nside,2,2' 6\",300,oak,v\nhinge,4,,,,\ntop,1,~ 23½ in,90,ply,\n",
        ),
        (9, "Mark;Profile;Länge;Total Qty;Aktiv\nB1;IPE200;4200;2;ja\nB2;HEA;35 cm;3;nein\nSumme:;;4550;5;\n"),
        (10, "a;b;c\n5;6;x\n564,0000000000001;8;y\n"),
        (11, "sku,Dimensions (L x W x H),upright\na,10x20x30,height width\nb,5x6x7,no\n"),
        (
            12,
            r#"{"items": [{"id": "a", "size": [600, 400], "qty": 3, "material": "oak"}, {"size": [2000, 1], "thickness": 6}]}"#,
        ),
        (13, "id,length,count,value\na,2500.5,4,1\na,900,9,\n"),
        (14, "id,l,w,h,qty,weight (g),fragile\na,300,200,100,7,4500,no\nb,100,100,100,2,12 lb,x\n"),
        (15, "[[600, 400], [1200, 30.5]]"),
        (
            128,
            r#"<row r="2"><c r="A2" t="s"><v>0</v></c><c r="B2" t="s"><v>1</v></c></row><row><c><v>5.5</v></c><c><f>1+1</f><v>2</v></c></row>"#,
        ),
        (
            192,
            r#"<table:table-row table:number-rows-repeated="3"><table:table-cell table:number-columns-repeated="2" office:value="7"/></table:table-row>"#,
        ),
        (
            0,
            "id,bin,x,y,width,height,rotated,bin_width,bin_height\na,0,0,0,1,1,false,1000,1000\na,0,1,0,1,1,false,1000,1000\n",
        ),
        (
            3,
            r#"{"placements": [{"id": "a", "bin": 0, "position": [0, 0]}, {"id": "a", "bin": 1, "position": [0, "1/3"], "bin_size": [1000, 714]}], "bins": 2}"#,
        ),
    ];
    const TOKENS: &str = ",~;~\t~ ~\"~\"\"~\n~\r~\r\n~#~'~=~<a>~.~/~x~e~-~0~9~000~999999999~\0~\u{1a}~\u{a0}~×~width~id~true~ mm~½~total~[~{~}";

    #[test]
    fn mutated_files_keep_the_invariants() {
        let mut random = SplitMix64::seed_from_u64(8);
        let mut below = |limit: usize| random.next_u32() as usize % limit;
        let tokens: Vec<&str> = TOKENS.split('~').collect();
        for (choice, seed) in SEEDS.iter().filter(|seed| seed.0 >= 8) {
            assert!(super::round_trip(&[&[*choice], seed.as_bytes()].concat()), "{seed}");
        }
        let rounds = 1500;
        let mut packed = 0;
        for round in 0..rounds {
            let (choice, seed) = SEEDS[round % SEEDS.len()];
            let mut bytes = seed.as_bytes().to_vec();
            for _ in 0..below(4) {
                let at = below(bytes.len());
                match below(4) {
                    0 => drop(bytes.remove(at)),
                    1 => bytes[at] = below(256) as u8,
                    _ => drop(bytes.splice(at..at, tokens[below(tokens.len())].bytes())),
                }
            }
            bytes.insert(0, if below(8) == 0 { below(256) as u8 } else { choice });
            let outcome = std::panic::catch_unwind(|| super::round_trip(&bytes));
            packed += usize::from(outcome.unwrap_or_else(|_| panic!("input: {}", bytes.escape_ascii())));
        }
        assert!(packed > rounds / 5, "only {packed} inputs were packed");
    }
}
