use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::time::{Duration, SystemTime};

use lpc_runtime::lpc::manual::*;
use lpc_runtime::{Host, Limits};

use crate::programs::PROGRAMS;

#[derive(Default)]
struct Recorder {
    output: RefCell<String>,
    files: RefCell<HashMap<String, String>>,
}

impl Host for Recorder {
    fn print(&self, text: &str) {
        self.output.borrow_mut().push_str(text);
    }

    fn now(&self) -> SystemTime {
        SystemTime::UNIX_EPOCH + Duration::from_secs(1000)
    }

    fn random(&self, bound: u64) -> u64 {
        bound - 1
    }

    fn save(&self, name: &str, text: &str) -> Result<()> {
        self.files.borrow_mut().insert(name.to_owned(), text.to_owned());
        Ok(())
    }

    fn restore(&self, name: &str) -> Result<Option<String>> {
        Ok(self.files.borrow().get(name).cloned())
    }

    /// Hands every efun back to the scripts, and so to itself.
    fn efun(&self, name: &str, arguments: &[Value]) -> Result<Value> {
        host_efun(name, arguments)
    }
}

fn recorded_world() -> (World, Rc<Recorder>) {
    let (world, recorder) = (World::new(PROGRAMS), Rc::new(Recorder::default()));
    world.set_host(Rc::clone(&recorder));
    (world, recorder)
}

/// Calls an efun as if `object` did.
fn call_as(object: &Object, name: &str, arguments: &[Value]) -> Result<Value> {
    let bound = efun::bind_lambda(&[efun_closure(name).into(), object.into()])?;
    bound.as_closure().unwrap().call(arguments)
}

#[test]
fn output_clock_and_chance_come_from_the_worlds_host() -> Result<()> {
    let (world, recorder) = recorded_world();
    let thing = world.load_object("/lib/thing")?;
    call_as(&thing, "write", &["hello".into()])?;
    assert_eq!(*recorder.output.borrow(), "hello");
    assert_eq!(call_as(&thing, "object_time", &[])?, 1000);
    assert_eq!(call_as(&thing, "random", &[6.into()])?, 5);
    Ok(())
}

#[test]
fn objects_are_saved_only_through_a_host_that_allows_it() -> Result<()> {
    let (world, _) = recorded_world();
    let (heavy, light) =
        (world.clone_object("/lib/thing", &[8.into()])?, world.load_object("/lib/thing")?);
    call_as(&heavy, "save_object", &["/save/thing".into()])?;
    assert_eq!(call_as(&light, "restore_object", &["/save/thing".into()])?, 1);
    assert_eq!(light.call("describe", &[])?, [Value::from("thing"), 9.into()]);

    let plain = World::new(PROGRAMS);
    let error =
        call_as(&plain.load_object("/lib/thing")?, "save_object", &["/x".into()]).unwrap_err();
    assert_eq!(
        error.message(),
        r#"The efun save_object() needs a host that allows files, for "/x"."#
    );
    Ok(())
}

#[test]
fn the_default_host_names_the_efun_that_it_lacks() {
    let error = efun_closure("this_player").call(&[]).unwrap_err();
    assert_eq!(error.message(), "The efun this_player() needs a host that provides it.");
}

#[test]
fn a_host_sees_its_caller_and_writes_through_references() -> Result<()> {
    struct Namer;

    impl Host for Namer {
        fn efun(&self, _: &str, arguments: &[Value]) -> Result<Value> {
            arguments[0].write_through(World::current().current_object()).map(Value::from)
        }
    }

    let world = World::new(PROGRAMS);
    world.set_host(Namer);
    let (thing, variable) = (world.load_object("/lib/thing")?, Reference::default());
    call_as(&thing, "living", &[variable.clone().into()])?;
    assert_eq!(variable.get(), Value::from(&thing));
    let error = call_as(&thing, "living", &[Value::ZERO]).unwrap_err();
    assert_eq!(error.message(), "Expected an argument with '&', got 'number'.");
    Ok(())
}

#[test]
fn a_host_that_calls_back_without_end_is_stopped() {
    let error = recorded_world().0.enter(|| host_efun("users", &[])).unwrap_err();
    assert_eq!(error.message(), "Too deep recursion.");
}

#[test]
fn a_worlds_limits_hold_only_inside_it() -> Result<()> {
    let world = World::new(PROGRAMS);
    let mut limits = Limits::default();
    limits.array_size = 10;
    world.set_limits(limits);
    let thing = world.load_object("/lib/thing")?;
    call_as(&thing, "allocate", &[10.into()])?;
    let error = call_as(&thing, "allocate", &[11.into()]).unwrap_err();
    assert_eq!(error.message(), "Illegal array size: 11, the limit is 10.");
    assert_eq!(efun::allocate(&[11.into()])?.len(), 11);
    Ok(())
}

#[test]
fn visiting_a_world_does_not_renew_the_allowance_of_calls() {
    fn descend(world: &World) -> Result<()> {
        let _frame = enter()?;
        world.enter(|| ());
        if world.objects().is_empty() { descend(world) } else { Ok(()) }
    }

    let world = World::new(&[]);
    let mut limits = Limits::default();
    limits.call_stack /= 2;
    world.set_limits(limits);
    assert_eq!(descend(&world).unwrap_err().message(), "Too deep recursion.");
}

#[test]
fn worlds_keep_their_objects_apart() -> Result<()> {
    let (first, second) = (World::new(PROGRAMS), World::new(PROGRAMS));
    first.load_object("/tools")?;
    assert_eq!((first.objects().len(), second.objects().len()), (1, 0));
    let error = efun::load_object(&["/tools".into()]).unwrap_err();
    assert_eq!(
        error.message(),
        "Failed to load file: 'tools'. Enter a World that has the programs."
    );
    Ok(())
}
