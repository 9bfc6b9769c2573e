//! Names and units that stand elsewhere than in one row of names.

use super::{SHEET, bins, items, refused, told, untold};
use crate::shell::{Shell, read_items};
use crate::spreadsheets::xlsx;

const IN_MM: &str = "--bin 2440x1220mm";

#[test]
fn a_header_may_have_two_rows() {
    for span in ["Cut to", "Size", ""] {
        let file = format!("Name,Pcs,{span},,Material\n,,Length,Width,\nlid,2,90,50,ash\nleg,1,80,40,elm");
        assert_eq!((items(&file).as_str(), bins(&file, SHEET)), ("lid:90x50 lid:90x50 leg:80x40", 2), "{span}");
        told(file, SHEET, "one header");
    }
    assert_eq!(read_items(xlsx(&[("a", "Size (cm)||Qty/Length|Width/9|5|2;A1:B1")]), IN_MM).0, "0:90x50 0:90x50");
    for title in ["Job,Lee,Qty,7", "Shelves,,,", "Oak 18 mm,,,"] {
        untold(&format!("{title}\nlength,width,,\n9,5,,"), IN_MM);
    }
}

#[test]
fn a_unit_is_understood_or_told_of() {
    for unit in [", см", " (厘米)", " (Zentimeter)", " (cm, finished)"] {
        assert_eq!(read_items(format!("Длина{unit};Ширина{unit};Кол-во, шт\n9;5;2"), IN_MM).0, "0:90x50 0:90x50");
    }
    assert_eq!(read_items("l,w,unit\n9,5,centimètres", IN_MM).0, "0:90x50");
    told("length (po),width (po)\n9,5", IN_MM, "\"length (po)\" are not understood");
    told("length (1/10 mm),width\n9,5", IN_MM, "are not understood");
    told("l,w,unit\n9,5,sun", IN_MM, "\"sun\" is no unit");
    for title in ["Sizes are in inches", "# unit: cm"] {
        told(format!("{title}\nid,l,w\na,9,5"), IN_MM, "a title mentions");
    }
    untold("Sizes are in cm\nid,l,w\na,9,5", "--bin 2440x1220mm --unit cm");
    untold("Made in Leeds\nid,length (finished),width,unit\na,9,5,pcs", IN_MM);
}

#[test]
fn a_weight_has_the_unit_below_its_name_or_beside_it() {
    let van = "--bin 90x90x90cm:max-weight=1000kg";
    for file in [
        "l,w,h,qty,weight\ncm,cm,cm,,t\n5,5,5,3,0.6",
        "l,w,h,qty,weight\n,,,,[t]\n5,5,5,3,0.6",
        "l,w,h,qty,weight,Weight UOM\n5,5,5,3,0.6,t",
        "l,w,h,qty,weight,weight_unit\n5,5,5,3,0.6,t",
        "l,w,h,qty,weight,unit\n5,5,5,3,0.6,t",
        "l,w,h,qty,Weight/unit\n5,5,5,3,600",
    ] {
        assert_eq!(bins(file, van), 3, "{file}");
    }
    refused("l,w,h,weight,weight unit\n5,5,5,1,stone", van, &["\"stone\""]);
    let shell = Shell::with_items("l,w,h,qty,weight (kg)\n5,5,5,3,400");
    shell.write("stock", "l,w,h,max weight\ncm,cm,cm,t\n90,90,90,1");
    assert_eq!(shell.solve("--stock stock", 0)["bins"], 2);
}

#[test]
fn a_word_in_brackets_is_a_unit_only_by_itself() {
    for words in ["point to heel", "long point", "feet included", "without feet", "pt no"] {
        let file = format!("id,length ({words}),qty\na,300,1");
        assert_eq!(read_items(file, "--bin 6000mm").0, "a:300", "{words}");
    }
    assert_eq!(read_items("id,\"length (inches, decimal)\"\na,10", "--bin 6000mm").0, "a:254");
    assert_eq!(read_items("Length (no grain),Width\n300,1900", "--bin 2440x1220 --rotate").0, "0:1900x300");
}

#[test]
fn a_lone_name_of_a_size_is_a_title_above_a_row_of_names() {
    assert_eq!(read_items("Size (mm)\nLength,Room\n70,hall", "--bin 600").0, "0:70");
}

#[test]
fn a_title_above_the_sides_gives_them_only_a_unit_that_is_meant_for_them() {
    let read = |title: &str, flags: &str| read_items(format!("{title}\nLength,Width\n9,5"), flags).0;
    assert_eq!(read("Sizes in cm", IN_MM), "0:90x50");
    told("Sizes in cm\nLength,Width\n9,5", IN_MM, "with lengths in c");
    assert_eq!(read("Sizes in cm", &format!("{IN_MM} --unit mm")), "0:9x5");
    for title in ["Wardrobe built-in", "Shelf M", "Thickness in cm", "Kerf (in)"] {
        assert_eq!(read(title, IN_MM), "0:9x5", "{title}");
    }
}

#[test]
fn an_unknown_unit_of_weight_serves_while_it_is_the_only_one() {
    let (bin, file) = ("--bin 9x9:max-weight=10 --effort 1", "l,w,weight,weight unit\n1,1,6,stone\n1,1,6,");
    assert_eq!(bins(format!("{file}Stone"), bin), 2);
    told(format!("{file}stone"), bin, "compared as they stand");
    refused(format!("{file}kg"), bin, &["line 3", "\"stone\""]);
    refused(format!("{file}cwt"), bin, &["line 3", "\"cwt\""]);
    let shell = Shell::with_items("l,w\n1,1");
    shell.write("stock", "l,w,max weight,weight unit\n9,9,10,stone");
    assert_eq!(shell.solve("--stock stock", 0)["bins"], 1);
    shell.write("items", "l,w,weight (kg)\n1,1,2");
    shell.fails("packing pack --stock stock items", &["stock, line 2", "\"stone\""]);
}
