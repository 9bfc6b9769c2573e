//! A released caller; see ../README.md.

use packing::{Format, Job, Plan, Result};

fn show(plan: &Plan) -> Result<String> {
    let formats = ["json", "layouts", "csv", "svg", "html", "offcuts", "summary", "notes"];
    let texts: String = formats.iter().map(|format| plan.text(format.parse()?)).collect::<Result<_>>()?;
    let summary = plan.summary();
    Ok(format!("{texts}{} {} {:.3}\n", summary.items, summary.bins, summary.cost))
}

pub fn run(syntax: &str, text: &str) -> String {
    let run = || -> Result<String> {
        let job = if syntax == "toml" { Job::from_toml(text) } else { Job::from_json(text) }?;
        let plan = job.solve()?;
        Ok(show(&plan)? + &show(&job.read_plan(&plan.text(Format::Json)?)?)?)
    };
    run().unwrap_or_else(|error| format!("{} {error}\n", error.item().unwrap()))
}
