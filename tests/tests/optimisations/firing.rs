//! Each optimisation, once where it fires and once where it rightly does not.
//!
//! `cases.txt` has a heading for each, with a mark that only the optimised Rust contains, and then
//! the two scripts. Each script is shown beside its Rust in a snapshot.

use lpc_transpiler::Shape;

use crate::translate;

/// The script's own functions, without what every program has.
fn functions(script: &str) -> String {
    let rust = translate(&[("case.c", script)], Shape::Executable);
    let mut shown = String::new();
    let mut indent = None;
    for line in rust.lines().skip_while(|line| !line.starts_with("pub mod program")) {
        let code = line.trim_start();
        let is_own =
            code.trim_start_matches("pub ").starts_with("fn ") && !code.starts_with("fn new(");
        if indent.is_none() && (is_own || code.starts_with("pub struct")) {
            indent = Some(line.len() - code.len());
        }
        if let Some(depth) = indent {
            shown = shown + line.get(depth..).unwrap_or_default() + "\n";
            indent = indent.filter(|_| line.get(depth..) != Some("}") && !code.ends_with("{}"));
        }
    }
    shown
}

#[test]
fn each_optimisation_fires_and_holds_back() {
    let mut wrong = Vec::new();
    for case in format!("\n{}", include_str!("cases.txt")).split("\n# ").skip(1) {
        let (heading, scripts) = case.split_once('\n').unwrap();
        let (name, mark) = heading.split_once(": ").unwrap();
        let (firing, holding_back) = scripts.split_once("---\n").unwrap();
        for (script, fires) in [(firing, true), (holding_back, false)] {
            let rust = functions(script);
            let name = format!("{name}-{}", if fires { "fires" } else { "holds_back" });
            if rust.contains(mark) != fires {
                wrong.push(format!("{name}, by `{mark}`:\n{rust}"));
            }
            insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(name, format!("{}\n\n{rust}", script.trim_end()));
            });
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
