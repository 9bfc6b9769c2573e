//! Columns of a stock file and of its items that version 1.1.0 passed over.

use serde_json::{Value, json};

use crate::shell::{Shell, each};

/// The plan, and what is said beside it.
#[track_caller]
fn packed(items: &str, stock: &str) -> (Value, String) {
    let shell = Shell::with_items(items);
    shell.write("stock", stock);
    (shell.solve("--stock stock", 0), shell.run("packing pack --stock stock --effort 0 items").stderr)
}

#[test]
fn a_column_that_the_other_file_does_not_answer_refuses_nothing() {
    for (items, stock) in [
        ("length,Diameter\n50,12", "length,Profile\n600,D12"),
        ("length,Profile\n50,D12", "length,Diameter\n600,12"),
        ("length,Diameter\n50,12", "length,Shape\n600,round\n700,flat"),
        ("length,Colour\n50,red\n50,blue", "length,count\n600,1"),
        ("length,Colour\n50,red", "length,Material\n600,steel"),
        ("length,Material\n50,steel", "length,Finish\n600,raw\n700,zinc"),
        ("l,w\n5,5", "l,w,Wood\n60,60,oak\n70,70,ash"),
        ("l,w\n5,5", "l,w,Blocked,Grain,Tare\n60,60,yes,#N/A,light"),
    ] {
        assert_eq!(packed(items, stock).0["bins"], 1, "{items} {stock}");
    }
    assert!(packed("length,Diameter\n50,12", "length,Profile\n600,D12").1.contains("\"Diameter\" has no effect"));
    assert!(packed("length\n50", "length,Wood\n600,oak\n700,ash").1.contains("\"wood\" has no effect"));
    assert!(packed("l,w,Material\n5,5,mdf", "l,w,Wood\n60,60,oak").1.contains("\"wood\" has no effect"));
}

#[test]
fn one_that_it_answers_by_name_or_by_value_chooses_the_stock() {
    for (items, stock) in [
        ("length,Diameter\n50,16", "length,Diameter\n600,12\n700,16"),
        ("length,Diameter\n50,16", "length,Profile\n600,12\n700,16"),
        ("length,Material\n50,Ash", "length,Wood\n600,oak\n700,ash"),
        ("length,color\n50,red", "length,Material,Farbe\n600,steel,blue\n700,steel,red"),
        ("length,Material,Colour\n50,steel,red", "length,Colour\n600,blue\n700,red"),
    ] {
        assert_eq!(each(&packed(items, stock).0["layouts"], "stock"), json!([1]), "{items} {stock}");
    }
    assert_eq!(packed("length,Diameter\n50,12\n50,16", "length\n600").0["bins"], 2);
    let shell = Shell::with_items("length,Diameter\n50,20");
    shell.write("stock", "length,Diameter\n600,12");
    shell.fails("packing pack --stock stock items", &["no stock is of"]);
}

#[test]
fn a_tare_does_not_set_the_unit_of_weights() {
    let stock = "l,w,h,tare (g)\n9,9,9,500";
    let plan = packed("l,w,h,weight (kg)\n5,5,5,2", stock).0;
    let layout = &plan["layouts"][0];
    assert_eq!((plan["weight_unit"].as_str(), layout["weight"].as_f64()), (Some("kg"), Some(2.0)));
    assert_eq!(layout["gross_weight"], 2.5);
    let (plan, said) = packed("l,w,h,weight\n5,5,5,2", stock);
    assert!(plan.get("weight_unit").is_none() && said.contains("the tare is not counted"), "{said}");
}
