//! A released caller; see ../README.md. The test harness passes its arguments and input.

use std::fmt::Write;

use packing::{Item, Options, Packer, Result, Spec};

pub fn run(arguments: &[&str], input: &str) -> Result<String> {
    let number = |text: &str| text.parse::<u32>().unwrap();
    let bin: Vec<u32> = arguments[4..].iter().map(|side| number(side)).collect();
    let options = Options::new()
        .track_lower_bound(true)
        .seed(arguments[1].parse().unwrap())
        .padding(number(arguments[2]))
        .margin(number(arguments[3]));
    let numbers: Vec<u32> = input.split_whitespace().map(number).collect();
    let items: Vec<Item> =
        numbers.chunks(4).map(|row| Item::new([row[0], row[1], row[2]]).rotate(row[3] == 1)).collect();

    let spec = Spec::from_name(arguments[0])?;
    let (placements, summary) = if spec.is_offline() {
        let packing = packing::pack(&spec, &bin, &items, &options)?;
        (packing.placements, packing.summary)
    } else {
        let mut packer = Packer::new(&spec, &bin, &options)?;
        let mut placements = vec![packer.place(items[0])?];
        packer.place_many(&items[1..], &mut placements)?;
        (placements, packer.summary())
    };

    let mut output = String::new();
    for at in placements {
        let spans: String = (0..bin.len()).map(|axis| format!(" {}+{}", at.position[axis], at.size[axis])).collect();
        writeln!(output, "{}{spans} {}", at.bin, u8::from(at.rotated)).unwrap();
    }
    Ok(output + &format!("{} {:.3} {:.3}\n", summary.bins, summary.cost, summary.lower_bound.unwrap()))
}
