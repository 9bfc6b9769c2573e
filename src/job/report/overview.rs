//! The first page of a report: what to buy, what is left out, and what is left over.

use anyhow::Result;

use super::html::{Table, facts};
use crate::job::advice::{imbalance, more_effort};
use crate::job::plan::{Plan, Purchase, why};
use crate::job::shop::{Banding, running_length};
use crate::job::summary::decisions;
use crate::job::task::Task;
use crate::job::text::POSITION_NAMES;
use crate::picture::{Text, rounded};
use crate::units::Length;

const HOW_TO_READ: &str = "<p class=\"remark\">Each cut is measured on its own piece, and the blade runs beyond the mark. \
    A count before a piece (2 of …) is so many equal pieces, cut alike. A count before a cut (3 × …) is so many slices \
    off each, at one setting of the fence.</p>\n";

pub(super) fn section(plan: &Plan, title: &str, warnings: &[String]) -> Result<String> {
    let (task, totals) = (&plan.task, plan.totals());
    let (setting, view) = (&task.setting, task.view());
    let size = |sides: &[u32]| view.size(&sides[..setting.dimensions()]);
    let gap =
        |name: &str, length: Length| (length > Length::ZERO).then(|| format!("{name} {}", view.exact_size(&[length])));
    let rules = setting.rules();
    let mut html = format!(
        "<section class=\"overview\"><h1>{title}</h1>\n<p class=\"summary\">{}</p>\n",
        Text(&totals.describe())
    );
    let sawing = plan.sawing(&plan.solutions);
    html.extend(sawing.iter().map(|sawing| format!("<p class=\"summary\">{}</p>\n", sawing.describe(task))));
    html += &facts([
        gap(if task.setting.is_load() { "Gap" } else { "Kerf" }, setting.demands.padding),
        gap("Margin", setting.demands.margin),
        gap("Clearance", setting.demands.clearance),
        gap("Band allowance", setting.demands.band_allowance).map(|text| text + " an edge"),
        rules.guillotine.then(|| "Edge-to-edge cuts".into()),
        rules.stages.map(|stages| format!("At most {stages} stages and a trim")),
        rules.first_cut.map(|axis| match setting.dimensions() {
            2 => format!("First cuts {}", ["vertical", "horizontal"][axis]),
            _ => format!("First cuts divide {}", POSITION_NAMES[axis]),
        }),
        (rules.support > 0).then(|| format!("At least {}% of each base is supported", rules.support)),
        rules.balance.map(|percent| format!("Balanced within {percent}% of the middle")),
        view.up_axis.map(|axis| format!("{} is up", POSITION_NAMES[axis])),
    ]);
    let advice = [imbalance(plan), more_effort(plan).filter(|_| !setting.is_load())];
    let notes = decisions(&task.notes).chain(warnings.iter().chain(advice.iter().flatten()).map(String::as_str));
    html.extend(notes.map(|warning| format!("<p class=\"warning\">Note: {}.</p>\n", Text(warning))));

    // Without prices, the costs only compare the sizes.
    let has_prices = setting.stock.iter().any(|kind| kind.cost.is_some());
    let price = |cost: f64| match rounded(cost) {
        _ if !has_prices => String::new(),
        cost if rounded(cost * 100.0).fract() == 0.0 => format!("{cost:.2}"),
        cost => cost.to_string(),
    };
    let purchase = |&Purchase { group, stock, size: ref sides, count, cost }: &Purchase| {
        let (name, material) = (setting.stock[stock].id.clone(), plan.material(group, stock).to_string());
        vec![
            size(sides),
            outer(task, stock).unwrap_or_default(),
            name,
            material,
            count.to_string(),
            price(cost),
            price(cost * count as f64),
        ]
    };
    let none = String::new;
    let total = vec![
        "Total".into(),
        none(),
        none(),
        none(),
        totals.summary.bins.to_string(),
        none(),
        price(totals.summary.cost),
    ];
    let names = ["Size", "Outside", "Stock", "Material", ">Count", ">Cost each", ">Cost"];
    html += &Table::new(
        "buy",
        if task.setting.is_load() { "What it takes" } else { "What to buy" },
        &names,
        plan.purchases().iter().map(purchase).chain([total]),
    )
    .html();
    let banding = plan.banding().into_iter().map(|Banding { band, edges, finished_length, length }| {
        let thickness = band.thickness.map(|it| view.exact_size(&[it])).unwrap_or_default();
        let net = if length > finished_length { running_length(task, finished_length) } else { none() };
        vec![band.name.clone(), thickness, edges.to_string(), net, running_length(task, length)]
    });
    let names = ["Band", ">Thickness", ">Edges", ">Without allowance", ">Length"];
    html += &Table::new("bands", "Edge banding", &names, banding).html();

    let left_out = plan.left_out().map(|(group, entry)| {
        let sides = &task.items.rows[group.rows[entry.kind]].sides[..setting.dimensions()];
        let (id, size) = (task.caption(group, entry.kind), view.exact_size(sides));
        vec![id, size, group.material.to_string(), entry.count.to_string(), why(group, entry.reason).into()]
    });
    html += &Table::new("left-out", "Left out", &["Name", "Size", "Material", ">Count", "Why"], left_out).html();
    let offcuts = plan
        .offcuts()?
        .into_iter()
        .map(|it| vec![size(&it.size), it.stock.into(), it.material.to_string(), it.count.to_string()]);
    html += &Table::new("offcuts", "Offcuts to keep", &["Size", "Stock", "Material", ">Count"], offcuts).html();
    html.extend(sawing.map(|_| HOW_TO_READ));
    Ok(html + "</section>\n")
}

/// The size from outside of a kind of stock, if it has one.
pub(super) fn outer(task: &Task, stock: usize) -> Option<String> {
    Some(&task.setting.stock[stock].outer).filter(|sides| !sides.is_empty()).map(|sides| task.view().exact_size(sides))
}
