//! The library's reader of tables, for the page. Each call answers with JSON.

#[path = "../failure.rs"]
mod failure;
#[path = "../host.rs"]
mod host;

use host::{Buffer, Failure, answer_all, fail, told};
use packing::Job;
use packing::grid::{Form, split};

fn answer_json(json: serde_json::Result<Vec<u8>>) {
    match json {
        Ok(json) => answer_all(&json),
        Err(error) => fail(Failure { kind: "invalid_argument", item: None, message: error.to_string() }),
    }
}

#[unsafe(no_mangle)]
extern "C" fn table_split(name: Box<Buffer>, table: Box<Buffer>, dimensions: usize, is_block: bool) {
    if let Some(pasted) = told(split(name.text(), &table.0, dimensions, is_block)) {
        answer_json(serde_json::to_vec(&pasted));
    }
}

#[unsafe(no_mangle)]
extern "C" fn form_read(form: Box<Buffer>) {
    answer_json(serde_json::from_slice(&form.0).and_then(|form: Form| serde_json::to_vec(&form.read())));
}

/// A job's document in its plainest form.
#[unsafe(no_mangle)]
extern "C" fn job_read(job: Box<Buffer>, is_toml: bool) {
    let job = if is_toml { Job::from_toml(job.text()) } else { Job::from_json(job.text()) };
    if let Some(json) = told(job.and_then(|job| job.to_json())) {
        answer_all(json.as_bytes());
    }
}
