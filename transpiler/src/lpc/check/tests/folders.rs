//! Rules by folder, and what is different in a game.

use super::Project;
use crate::options::{AutoInclude, FolderRules, Game, PathRule};

fn rule(from: &str, to: &str) -> PathRule {
    PathRule { from: from.to_owned(), to: to.to_owned() }
}

fn folder(name: &str) -> FolderRules {
    FolderRules { folder: name.to_owned(), ..FolderRules::default() }
}

/// The name of each program's first parent.
fn parent_of(project: &Project, path: &str) -> String {
    let checked = project.accept().checked;
    let heir = &checked.library[checked.programs[path]];
    checked.library[heir.inherits[0].program].name.clone()
}

#[test]
fn the_deepest_folder_and_the_longest_rule_give_an_inherit_its_path() {
    let mut project = Project::new("inherit \"%room\";")
        .with("lamp.c", "inherit \"%item\";")
        .with("d/sea/cove.c", "inherit \"%room\";")
        .with("d/sea/r/hut.c", "inherit \"../i/door\";")
        .with("d/seaside/pier.c", "inherit \"%room\";");
    for parent in ["i/room.c", "i/base/thing.c", "d/sea/i/room.c", "d/sea/i/door.c"] {
        project = project.with(parent, "");
    }
    let general = vec![rule("%*", "/i/*"), rule("%item", "/i/base/thing"), rule("../*", "../*")];
    project.options.folders = vec![
        FolderRules { inherit_paths: general, ..folder("") },
        FolderRules { inherit_paths: vec![rule("%room", "d/sea/i/room")], ..folder("d/sea") },
    ];
    let project = project.listing_all();
    assert_eq!(parent_of(&project, "main.c"), "/i/room");
    assert_eq!(parent_of(&project, "lamp.c"), "/i/base/thing");
    assert_eq!(parent_of(&project, "d/sea/cove.c"), "/d/sea/i/room");
    assert_eq!(parent_of(&project, "d/sea/r/hut.c"), "/d/sea/i/door");
    assert_eq!(parent_of(&project, "d/seaside/pier.c"), "/i/room");
}

#[test]
fn no_rule_leads_out_of_the_root() {
    let mut project = Project::new("inherit \"../door\";\n#include \"../door.h\"");
    let rules = vec![rule("../*", "../*")];
    project.options.folders =
        vec![FolderRules { inherit_paths: rules.clone(), include_paths: rules, ..folder("") }];
    let expected = [
        "cannot inherit `../door`: it lies outside the root",
        "`../door.h` is outside the root and the include folders",
    ];
    assert_eq!(project.run().messages(), expected);
}

#[test]
fn a_folder_has_its_own_includes_and_auto_include() {
    let body = "#include <base.h>\n#include \"%up.h\"\ninherit BASE + KIND;";
    let mut project = Project::new(body)
        .with("d/hut.c", body)
        .with("sys/base.h", "#define BASE \"/i/\"")
        .with("d/sys/base.h", "#define BASE \"/d/\"")
        .with("far/up.h", "")
        .with("i/room.c", "")
        .with("d/cave.c", "")
        .listing_all();
    let text = |kind| format!("#define KIND \"{kind}\"\n");
    project.options.auto_include = Some(AutoInclude { text: text("room"), except: Vec::new() });
    project.options.folders = vec![
        FolderRules { include_paths: vec![rule("%*", "/far/*")], ..folder("") },
        FolderRules {
            include_folders: vec!["d/sys".to_owned()],
            auto_include: Some(text("cave")),
            ..folder("d")
        },
    ];
    assert_eq!(parent_of(&project, "main.c"), "/i/room");
    assert_eq!(parent_of(&project, "d/hut.c"), "/d/cave");
}

#[test]
fn the_master_does_without_simul_efuns_and_the_auto_include() {
    let main = "#if __MAX_EVAL_COST__ == 1000000\ninherit __MASTER_OBJECT__;\n#endif";
    let mut project = Project::new(main)
        .with("boot/master.c", "#ifndef AUTO\nint now() { return time(); }\n#else\n#error\n#endif")
        .with_simul_efuns("string time() { return \"noon\"; }");
    project.options.auto_include =
        Some(AutoInclude { text: "#define AUTO\n".to_owned(), except: Vec::new() });
    project.options.game = Some(Game::new("boot/master"));
    assert_eq!(parent_of(&project, "main.c"), "/boot/master");
}
