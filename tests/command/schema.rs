//! The JSON Schema of a job says what the code does.

use packing::{Job, Spec};
use serde_json::{Value, json};

use crate::shell::Shell;

fn schema() -> Value {
    serde_json::from_str(&Shell::new().ok("packing schema")).unwrap()
}

/// Each kind of object in a job: where the schema has it, and where [`job`] has one.
const OBJECTS: [(&str, &str); 8] = [
    ("", ""),
    ("/properties/spec", "/spec"),
    ("/$defs/stock", "/stock/0"),
    ("/$defs/box", "/stock/0/blocked/0"),
    ("/$defs/band", "/bands/0"),
    ("/$defs/item", "/items/0"),
    ("/$defs/rules", "/rules"),
    ("/$defs/limits", "/limits"),
];

fn job() -> Value {
    json!({
        "format": 1, "spec": {"toml": Spec::default().to_toml()}, "rules": {}, "limits": {},
        "stock": [{"size": [9, 9, "auto"], "blocked": [{"size": [1, 1, 1], "position": [0, 0, 0]}]}],
        "items": [{"size": [1, 1, 1]}], "bands": [{"id": "oak"}],
    })
}

/// The error for [`job`] with one more field, or with another value for one.
fn refusal(object: &str, key: &str, value: Value) -> Option<String> {
    let mut job = job();
    job.pointer_mut(object).unwrap()[key] = value;
    Job::from_json(&job.to_string()).err().map(|error| error.to_string())
}

#[test]
fn the_schema_has_exactly_the_fields_that_are_read() {
    let schema = schema();
    assert_eq!(refusal("", "notes", Value::Null), None);
    for (definition, object) in OBJECTS {
        let definition = schema.pointer(definition).unwrap();
        let error = refusal(object, "colour", json!(1)).unwrap();
        let mut known: Vec<&str> =
            error.split_once("colour\" is no field; those are ").unwrap().1.split(", ").collect();
        let mut listed: Vec<&str> = definition["properties"].as_object().unwrap().keys().map(String::as_str).collect();
        known.sort_unstable();
        listed.sort_unstable();
        assert_eq!((listed, &definition["additionalProperties"]), (known, &json!(false)));
        for key in definition["required"].as_array().into_iter().flatten() {
            assert!(refusal(object, key.as_str().unwrap(), Value::Null).is_some(), "{key} is not required");
        }
    }
}

#[test]
fn a_value_of_a_type_that_the_schema_excludes_is_refused_by_name() {
    let (schema, mut refused) = (schema(), 0);
    for (definition, object) in OBJECTS {
        for (key, field) in schema.pointer(definition).unwrap()["properties"].as_object().unwrap() {
            let rule = field["$ref"].as_str().map_or(field, |path| schema.pointer(&path[1..]).unwrap());
            let samples =
                [("boolean", json!(true)), ("number", json!(0.5)), ("array", json!([[]])), ("object", json!({}))];
            for (_, value) in samples.into_iter().filter(|(kind, _)| !rule["type"].to_string().contains(kind)) {
                let error = refusal(object, key, value.clone()).unwrap_or_else(|| panic!("{key} takes {value}"));
                assert!(error.contains(key.as_str()), "{error}");
                refused += 1;
            }
            for word in rule["enum"].as_array().into_iter().flatten().filter(|word| *word != "t") {
                let error = refusal(object, key, word.clone());
                assert!(error.as_ref().is_none_or(|error| error.contains("is for two dimensions")), "{error:?}");
            }
        }
    }
    assert!(refused > 150, "{refused}");
}

#[test]
fn every_flag_of_the_rules_and_the_limits_is_a_field() {
    let (schema, help) = (schema(), Shell::new().ok("packing pack --help"));
    for (heading, section) in [("Rules:", "rules"), ("Edge bands:", "rules"), ("Search:", "limits")] {
        let lines = help.lines().skip_while(|line| *line != heading).skip(1).take_while(|line| !line.ends_with(':'));
        let flags: Vec<&str> = lines.filter_map(|line| line.trim().strip_prefix("--")?.split(' ').next()).collect();
        for key in flags
            .iter()
            .filter(|&&flag| flag != "spec" && flag != "band")
            .map(|it| it.trim_start_matches("no-").replace('-', "_"))
        {
            assert!(schema["$defs"][section]["properties"].get(&key).is_some(), "{key}");
        }
        assert!(flags.len() >= 4);
    }
}
