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

/// The text of each printed page.
fn print(shell: &Shell, browser: &str) -> Vec<String> {
    let text = shell.ok(&format!("{browser} --no-pdf-header-footer --print-to-pdf=plan.pdf \"file://$PWD/plan.html\" > /dev/null && pdftotext -layout plan.pdf -"));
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
         return { title: document.title, parts: each('g[data-order]'), badges: each('circle'), cuts: each('.cuts tbody tr'), names, isWide };",
    );
    let counts = |field: &str| layouts.iter().map(|layout| layout[field].as_array().unwrap().len()).collect::<Value>();
    assert_eq!([&seen["parts"], &seen["badges"], &seen["cuts"]], [&counts("items"), &counts("cuts"), &counts("cuts")]);
    assert_eq!((&seen["title"], &seen["isWide"]), (&json!("Cutting plan"), &json!(false)));
    assert!(seen["names"].as_array().unwrap().contains(&json!(HOSTILE)));

    let pages = print(&shell, &browser);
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
    let pages = print(&shell, &browser);
    assert!(
        pages.len() == 2
            && pages[1].contains("Loading order")
            && pages[1].contains("62.5 kg")
            && !pages[1].contains("Next"),
        "{pages:?}"
    );
}
