//! Any text is either refused with a cause, or is a job that is written, solved and read back without loss.

use packing::{ErrorKind, Format, Job, Limits};

/// Whether the text was a job that has a plan.
pub fn check(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    let job = match if text.starts_with('{') { Job::from_json(&text) } else { Job::from_toml(&text) } {
        Ok(job) => job,
        Err(error) => {
            assert!(error.kind() != ErrorKind::Internal && !error.message().is_empty(), "{error}");
            return false;
        }
    };
    let (json, toml) = (job.to_json().unwrap(), job.to_toml().unwrap());
    let again = Job::from_toml(&toml).unwrap_or_else(|error| panic!("{error}\n{toml}"));
    assert_eq!(again.to_json().unwrap(), json);
    assert_eq!(Job::from_json(&json).unwrap().to_toml().unwrap(), toml);
    let _ = job.read_plan(&text);

    // A job may ask for a trillion copies, all in one bin.
    let counts = json.split("\"count\": ").skip(1).map(|rest| rest.bytes().take_while(u8::is_ascii_digit).count());
    if counts.max() > Some(3) {
        return false;
    }
    let solve = |job: &Job| {
        let limits = Limits::new().effort(0).seconds(1e6).threads(1);
        job.solve_with_progress(&limits, |_| std::ops::ControlFlow::Continue(()))
    };
    let plan = match solve(&job) {
        Ok(plan) => plan,
        Err(error) => {
            assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
            return false;
        }
    };
    let written = plan.text(Format::Json).unwrap();
    assert_eq!(solve(&again).unwrap().text(Format::Json).unwrap(), written);
    assert_eq!(job.read_plan(&written).unwrap().text(Format::Json).unwrap(), written);
    assert_eq!(job.read_plan(&plan.text(Format::Csv).unwrap()).unwrap().summary().items, plan.summary().items);
    for format in [Format::Svg, Format::Html, Format::Labels, Format::Dxf, Format::Offcuts, Format::Summary] {
        assert!(plan.text(format).err().is_none_or(|error| error.kind() == ErrorKind::Unsupported));
    }
    true
}
