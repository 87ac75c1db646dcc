//! `explain` names what stays dynamic, and the line that causes it.

use crate::Sandbox;

const SCRIPT: &str = r#"mixed kept;
void bump(int n) { n++; }
int sum(int *numbers) { int total; foreach (int n : numbers) total += n; return total; }
void main() {
    mixed answer = 1;
    answer = "one";
    int *row = ({ 1, 2 });
    mapping table = ([ "row": row ]);
    int count;
    bump(&count);
    kept = table["row"];
    printf("%O %O %O %O", answer, row, count, sum(({ 3 })));
}
"#;

#[test]
fn each_dynamic_variable_gets_its_cause() {
    let notes = Sandbox::with(&[("a.c", SCRIPT)])
        .lpc2rs("explain a.c --message-format json")
        .exits(0)
        .json();
    let describe = |note: &serde_json::Value| {
        let [what, why] =
            [&note["message"], &note["labels"][0]["message"]].map(|text| text.as_str().unwrap());
        format!("{}: {what}: {why}", note["line"])
    };
    let expected = [
        "11: the global `kept` is dynamic: here it needs room for a value of any type",
        "2: in `bump`, `n` lives in a cell on the heap: `&` can reach it",
        "6: in `main`, `answer` is dynamic: it may be an int, and here becomes a string",
        "8: in `main`, `row` is a shared array: here the array may get another holder",
        "9: in `main`, `count` lives in a cell on the heap: `&` can reach it",
    ];
    assert_eq!(Vec::from_iter(notes.iter().map(describe)), expected);
}

#[test]
fn a_declaration_counts_only_if_it_is_checked() {
    let sandbox =
        Sandbox::with(&[("a.c", "int twice(int n) { return n * 2; }"), ("b.c", "not LPC")]);
    sandbox.lpc2rs("explain a.c").exits(0).says("no variable of `a.c` is dynamic");
    sandbox.lpc2rs("explain a.c --no-rtt-checks").says("`n` is dynamic").says("#pragma rtt_checks");
    sandbox.lpc2rs("explain b.c").exits(1).says("b.c:1");
}
