use std::fs;

use tempfile::TempDir;

use super::*;

/// A host on the folder `root`, which has the file `secret` beside it.
fn confined() -> (TempDir, FileHost) {
    let outside = TempDir::new().unwrap();
    fs::create_dir(outside.path().join("root")).unwrap();
    fs::write(outside.path().join("secret"), "hidden").unwrap();
    let host = FileHost(Arc::new(Root::open(&outside.path().join("root")).unwrap()));
    (outside, host)
}

fn call(host: &FileHost, efun: &str, arguments: &[&str]) -> Result<Value> {
    host.efun(efun, &arguments.iter().map(|&text| text.into()).collect::<Vec<Value>>())
}

#[test]
fn no_path_climbs_out_of_the_root() {
    let (outside, host) = confined();
    for path in ["../secret", "/../secret", "a/../../secret", "a\0b"] {
        let error = call(&host, "read_file", &[path]).unwrap_err();
        assert!(error.message().starts_with("Illegal path"), "{error}");
        assert!(host.save(path, "x").is_err());
    }
    let absolute = outside.path().join("secret");
    assert_eq!(call(&host, "read_file", &[absolute.to_str().unwrap()]), Ok(0.into()));
}

#[test]
#[cfg(unix)]
fn no_link_leads_out_of_the_root() -> Result<()> {
    let (outside, host) = confined();
    for (link, target) in [("up", "..".into()), ("file", outside.path().join("secret"))] {
        std::os::unix::fs::symlink(target, outside.path().join("root").join(link)).unwrap();
    }
    for path in ["up/secret", "file"] {
        assert_eq!(call(&host, "read_file", &[path])?, 0);
        assert_eq!(call(&host, "file_size", &[path])?, -1);
        assert!(call(&host, "copy_file", &[path, "copy"]).is_err());
        assert!(!outside.path().join("root/copy").exists());
        assert!(call(&host, "write_file", &[path, "x"]).is_err());
    }
    assert_eq!(call(&host, "get_dir", &["up/"])?, 0);
    assert_eq!(call(&host, "rm", &["up/secret"])?, 0);
    assert_eq!(call(&host, "mkdir", &["up/new"])?, 0);
    assert!(host.save("up/new", "x").is_err());
    assert_eq!(fs::read_to_string(outside.path().join("secret")).unwrap(), "hidden");
    assert_eq!(fs::read_dir(outside.path()).unwrap().count(), 2);
    Ok(())
}

#[test]
fn a_save_replaces_the_draft_of_a_killed_process() -> Result<()> {
    let (outside, host) = confined();
    fs::write(outside.path().join("root/ann.o.lpc2rs-draft"), "half").unwrap();
    assert_eq!(host.restore("/ann")?, None);
    host.save("/ann", "whole")?;
    assert_eq!(host.restore("/ann")?.as_deref(), Some("whole"));
    assert_eq!(*call(&host, "get_dir", &["/"])?.as_array().unwrap(), ["ann.o"]);
    Ok(())
}

#[test]
fn patterns_match_any_run_and_any_one_character() -> Result<()> {
    let (_outside, host) = confined();
    for name in ["aab.c", "ab.c", "ab.h", "ä.c"] {
        call(&host, "write_file", &[name, ""])?;
    }
    let found = |pattern| call(&host, "get_dir", &[pattern]).unwrap().as_array().unwrap().to_vec();
    assert_eq!(found("*ab.c"), ["aab.c", "ab.c"]);
    assert_eq!(found("?.*"), ["..", "ä.c"]);
    assert!(found("*a*a*a*").is_empty());
    Ok(())
}
