//! Each optimisation beside its Rust: `fires` shows it, and `stays` a case where it would be wrong
//! or useless.

use lpc_transpiler::Shape;

use crate::support::translate;

#[test]
fn each_fires_only_where_it_should() {
    for case in include_str!("optimisations.txt").split("=== ").skip(1) {
        let (title, script) = case.split_once('\n').unwrap();
        let rust = translate(script.trim_end(), Shape::Module, true).unwrap();
        let (_imports, functions) = rust.split_once(");\n\n").unwrap();
        let mut settings = insta::Settings::clone_current();
        settings.set_snapshot_path("snapshots/optimisations");
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        let shown = format!("{}\n\n// ---- becomes ----\n\n{functions}", script.trim_end());
        settings.bind(|| insta::assert_snapshot!(title.to_lowercase().replace(' ', "_"), shown));
    }
}
