//! The report, as a browser shows and prints it.

use serde_json::{Value, json};

use crate::shell::Shell;

const HOSTILE: &str = "</td></title><script>document.title='run'</script><img src=x onerror=alert(1)>";

/// The command of a headless browser that stays off the network. `None` if there is none, unless this is CI.
fn browser(shell: &Shell) -> Option<String> {
    let found = shell.run("command -v pdftotext > /dev/null && { command -v chromium || command -v chromium-browser || command -v google-chrome; }");
    if found.code != Some(0) {
        assert!(std::env::var_os("CI").is_none(), "CI needs chromium and pdftotext");
        eprintln!("skipped: this test needs chromium and pdftotext");
        return None;
    }
    // It does not start as root in its sandbox.
    let sandbox = if shell.ok("id -u").trim() == "0" { "--no-sandbox" } else { "" };
    let quiet = "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync";
    Some(format!("timeout 120 {} --headless {quiet} {sandbox} --user-data-dir=profile", found.stdout.trim()))
}

/// What a script returns once `plan.html` has loaded.
fn evaluate(shell: &Shell, browser: &str, script: &str) -> Value {
    let probe = format!(
        "<script>onload = () => document.documentElement.replaceChildren(encodeURIComponent(JSON.stringify((() => {{ {script} }})())).replace(/%(..)/g, '\\\\x$1'))</script>"
    );
    shell.write("probe.html", shell.read("plan.html") + &probe);
    let dom =
        shell.ok(&format!("printf %b \"$({browser} --dump-dom \"file://$PWD/probe.html\" | sed 's/<[^>]*>//g')\""));
    serde_json::from_str(&dom).unwrap_or_else(|_| panic!("the script failed: {dom}"))
}

/// The text of each page of `plan.html`, as it is printed on this `paper`.
fn print(shell: &Shell, browser: &str, paper: &str) -> Vec<String> {
    shell.write("paper.html", shell.read("plan.html") + &format!("<style>@page {{ size: {paper} }}</style>"));
    let text = shell.ok(&format!("{browser} --no-pdf-header-footer --print-to-pdf=plan.pdf \"file://$PWD/paper.html\" > /dev/null && pdftotext -layout plan.pdf -"));
    text.split_terminator('\u{c}').map(String::from).collect()
}

#[test]
fn a_cut_plan_prints_what_to_buy_and_then_a_layout_a_page() {
    let shell = Shell::with_items(format!(
        "id,length,width,count,material\nside,720,560,13,oak\n{HOSTILE},900,400,2,ply\nbeam,3000,90,1,oak\n"
    ));
    let flags = "--bin 2440x1220mm:cost=45.5 --guillotine --padding 3 --min-offcut 200 --skip-unfit --effort 5";
    assert_eq!(shell.run(&format!("packing pack {flags} items -o plan.json --report plan.html")).code, Some(3));
    let html = shell.read("plan.html");
    assert!(!html.contains("<script") && !html.contains("<img") && !html.contains("http://") && !html.contains("href"));
    let Some(browser) = browser(&shell) else { return };
    let plan: Value = serde_json::from_str(&shell.read("plan.json")).unwrap();
    let layouts = plan["layouts"].as_array().unwrap();

    let seen = evaluate(
        &shell,
        &browser,
        "const each = (selector) => [...document.querySelectorAll('.layout')].map((it) => it.querySelectorAll(selector).length);
         const names = [...document.querySelectorAll('.parts td:nth-child(2)')].map((it) => it.textContent);
         const isWide = document.documentElement.scrollWidth > innerWidth;
         return { title: document.title, parts: each('g[data-order]'), badges: each('circle'), names, isWide };",
    );
    let counts = |field: &str| layouts.iter().map(|layout| layout[field].as_array().unwrap().len()).collect::<Value>();
    assert_eq!([&seen["parts"], &seen["badges"]], [&counts("items"), &counts("cuts")]);
    assert_eq!((&seen["title"], &seen["isWide"]), (&json!("Cutting plan"), &json!(false)));
    assert!(seen["names"].as_array().unwrap().contains(&json!(HOSTILE)));

    let pages = print(&shell, &browser, "A4");
    assert_eq!(pages.len(), 1 + layouts.len());
    let cost = plan["cost"].as_f64().unwrap().to_string();
    assert!(
        ["What to buy", "2440 × 1220 mm", &cost, "Left out", "beam", "Offcuts"]
            .iter()
            .all(|word| pages[0].contains(word)),
        "{}",
        pages[0]
    );
    for (number, page) in pages.iter().enumerate().skip(1) {
        assert!(page.contains(&format!("Layout {number} of")) && page.contains("Cut at"), "{page}");
    }
}

#[test]
fn a_full_sheet_takes_one_page_and_cuts_that_run_over_stay_in_order() {
    let part = |k: u32| format!("Carcass part {k},{},{},2,ply,ABS white\n", 350 + k * 53 % 300, 250 + k * 31 % 200);
    let chip = |k: u32| format!("chip {k},{},{},1,oak,\n", 90 + k * 37 % 170, 80 + k * 29 % 130);
    let parts: String = (0..13).map(part).chain((0..90).map(chip)).collect();
    let shell = Shell::with_items(format!("id,length,width,count,material,edge l1\n{parts}"));
    let flags = "--bin 2800x2070mm --kerf 3.2 --trim 10 --stages 3 --min-offcut 200 --oversize 2 --effort 0";
    shell.ok(&format!("packing pack {flags} items -o plan.json --report plan.html --labels labels.html"));
    let Some(browser) = browser(&shell) else { return };
    for paper in ["A4", "letter"] {
        let pages = print(&shell, &browser, paper);
        assert!(
            pages[1].contains("26 items") && pages[1].contains("Cut at") && pages[2].contains("90 items"),
            "{paper}"
        );
        assert!(pages.len() > 3 && pages[3..].iter().all(|page| page.trim_start().starts_with("Layout 2 of 2: ")));
        // The numbers of a page's steps, column by column.
        let numbers = |page: &String| {
            let lines = page.lines().skip_while(|line| !line.contains("Cut at"));
            let is_step = |it: &&[&str]| ["edge", "1", "2", "3", "4"].contains(&it[1]) && ["×", "of"].contains(&it[3]);
            let mut numbers: Vec<(usize, usize)> = Vec::new();
            for words in lines.map(|line| line.split_whitespace().collect::<Vec<&str>>()) {
                numbers
                    .extend(words.windows(4).filter(is_step).filter_map(|it| it[0].parse::<usize>().ok()).enumerate());
            }
            numbers.sort_by_key(|(column, _)| *column);
            numbers.into_iter().map(|(_, number)| number)
        };
        let steps: Vec<usize> = pages[2..].iter().flat_map(numbers).collect();
        assert!(steps.len() > 120 && steps.iter().copied().eq(1..=steps.len()), "{paper}: {steps:?}");
    }
    shell.ok("mv labels.html plan.html");
    for (paper, most) in [("A4", 21), ("letter", 30)] {
        let counts: Vec<usize> =
            print(&shell, &browser, paper).iter().map(|page| page.matches("Finished").count()).collect();
        assert_eq!(counts, [0; 116].chunks(most).map(<[u8]>::len).collect::<Vec<usize>>());
    }
}

#[test]
fn a_label_shows_all_of_its_text() {
    let shell = Shell::with_items(
        "id,length,width,material,edge l1,edge l2,edge w1,edge w2,set
Tall larder unit beside the oven with a WIDE door: left side,83 15/16,22 7/16,Melamine faced chipboard platinum white 3/4,\
ABS platinum white gloss,Solid oak lipping,Walnut veneer pre-glued,PVC graphite,Larder
Shelf,47 15/16,23 3/32,Ply,,,,,
Lid,4,3,Ply,ABS,,,,
",
    );
    shell.ok("packing pack --bin 96x48in --oversize 1/32 --effort 0 items --labels plan.html");
    let Some(browser) = browser(&shell) else { return };
    let seen = evaluate(
        &shell,
        &browser,
        "const all = (selector) => [...document.querySelectorAll(selector)];
         const height = (it) => parseFloat(getComputedStyle(it).lineHeight);
         return ['210mm', '8.5in'].map((width) => {
             Object.assign(document.body.style, { width, maxWidth: width });
             const cut = all('section, p').filter((it) => it.scrollHeight > it.clientHeight + 2 || it.scrollWidth > it.clientWidth);
             const broken = all('.size, .finished').filter((it) => it.clientHeight > 1.5 * height(it));
             return [cut.length, broken.length, height(all('.name').pop())];
         });",
    );
    assert_eq!(seen, json!([[0, 0, 15], [0, 0, 12]]));
}

#[test]
fn a_load_is_stepped_through_block_by_block() {
    let shell = Shell::with_items(
        "id,length,width,height,count,weight (kg),stop\ncrate,60,40,30,4,12.5,2\nlid,120,40,5,1,12.5,1\n",
    );
    shell.ok("packing pack --bin 120x40x100cm --spec truck --effort 5 items --report plan.html");
    let Some(browser) = browser(&shell) else { return };
    let seen = evaluate(
        &shell,
        &browser,
        "const shown = () => [...document.querySelectorAll('.views > svg g[data-order]')].filter((it) => it.getBoundingClientRect().width > 0).length;
         const click = (selector) => { document.querySelector(selector).click(); return shown(); };
         const counts = [shown(), click('.back'), click('.next'), click('.next'), click('.next'), click('.order tbody tr')];
         const slider = document.querySelector('.steps input');
         const words = document.querySelector('output').textContent;
         slider.value = 0;
         slider.dispatchEvent(new Event('input'));
         return { counts: [...counts, shown()], words };",
    );
    assert_eq!(seen["counts"], json!([5, 4, 5, 4, 5, 4, 0]));
    assert_eq!(seen["words"], "1 of 2: 4 of A, 2 × 1 × 2 (crate)");
    let pages = print(&shell, &browser, "letter");
    assert!(
        pages.len() == 2
            && pages[1].contains("Loading order")
            && pages[1].contains("62.5 kg")
            && !pages[1].contains("Next"),
        "{pages:?}"
    );
}
