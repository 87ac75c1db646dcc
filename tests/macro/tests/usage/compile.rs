//! What compiles, and the exact errors of what does not.

#[test]
fn programs_pass_or_fail_as_recorded() {
    let cases = trybuild::TestCases::new();
    cases.pass("tests/pass/*.rs");
    cases.compile_fail("tests/fail/*.rs");
}

#[test]
fn cargo_knows_the_files_that_scripts_read() {
    let dependencies = std::env::current_exe().unwrap().with_extension("d");
    let dependencies = std::fs::read_to_string(dependencies).unwrap();
    for file in ["wrap.c", "width.h", "middle.arr", "shop.c", "trader.c"] {
        assert!(dependencies.contains(file), "{file}");
    }
}
