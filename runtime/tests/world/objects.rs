use std::rc::Rc;

use lpc_runtime::lpc::manual::efun;
use lpc_runtime::lpc::{Closure, World, name};
use lpc_runtime::{Result, Value};

use crate::programs::PROGRAMS;

#[test]
fn a_parent_reaches_the_overrides_of_its_heir() -> Result<()> {
    let world = World::new(PROGRAMS);
    let weapon = world.clone_object("/lib/weapon", &[2.into()])?;
    assert_eq!(weapon.name(), "/lib/weapon#0");
    assert_eq!(weapon.call("describe", &[])?, [Value::from("weapon"), 3.into()]);
    assert_eq!(weapon.call("make_sound", &[])?, "swish");
    assert_eq!(weapon.call("kind_closure", &[])?.funcall(&[])?, "weapon");
    assert_eq!(weapon.call("hit", &[3.into()])?, 30);

    let error = world.load_object("lib/thing.c")?.call("make_sound", &[]).unwrap_err();
    assert_eq!(error.message(), "Undefined function: query_sound");
    Ok(())
}

#[test]
fn closures_reach_parents_variables_and_simul_efuns() -> Result<()> {
    let world = World::new(PROGRAMS);
    let closures = world.load_object("/lib/weapon")?.call("closures", &[])?;
    let call = |closure: Value| closure.as_closure().unwrap().call(&[21.into()]);
    let results: Vec<Value> =
        closures.as_array().unwrap().iter().map(call).collect::<Result<_>>()?;
    assert_eq!(results, [Value::from("thing"), 1.into(), 42.into()]);
    Ok(())
}

#[test]
fn a_static_function_answers_only_its_own_object() -> Result<()> {
    let world = World::new(PROGRAMS);
    let weapon = world.load_object("/lib/weapon")?;
    let targets = Value::from([Value::from(&weapon), "/lib/thing".into(), Value::ZERO]);
    assert_eq!(weapon.call("ask", &[targets])?, [7, 0, 0]);
    assert!(!weapon.has_function("secret"));
    let error = Value::from(weapon).call_strict(name!("secret"), &[]).unwrap_err();
    assert_eq!(error.message(), "Function secret() not found in /lib/weapon.");
    Ok(())
}

#[test]
fn destructing_zeroes_an_object_and_its_closures() -> Result<()> {
    let world = World::new(PROGRAMS);
    let thing = world.clone_object("/lib/thing", &[4.into()])?;
    let weigher = thing.call("weigher", &[])?;
    assert_eq!(weigher.funcall(&[2.into()])?, 10);
    thing.destruct();
    assert_eq!([Value::from(&thing), weigher], [0, 0]);
    assert_eq!(world.find_object(&thing.name()), None);
    assert_eq!(thing.call("describe", &[]).unwrap_err().message(), "/lib/thing#0 is destructed.");
    Ok(())
}

#[test]
fn dropping_a_world_frees_cycles_through_its_objects() -> Result<()> {
    let world = World::new(PROGRAMS);
    let thing = world.load_object("/lib/thing")?;
    let witness = Rc::new(());
    let held = Rc::clone(&witness);
    let itself = thing.clone();
    let cycle = Closure::new(move |_| Ok((Rc::strong_count(&held) > 1).then_some(&itself).into()));
    thing.call("keep", &[cycle.into()])?;
    drop(thing);
    assert_eq!(Rc::strong_count(&witness), 2);
    drop(world);
    assert_eq!(Rc::strong_count(&witness), 1);
    Ok(())
}

#[test]
fn long_chains_of_objects_drop() -> Result<()> {
    let world = World::new(PROGRAMS);
    world.enter(|| {
        let (mut container, mut holder) = (Value::ZERO, Value::ZERO);
        for _ in 0..100_000 {
            let inner = efun::clone_object(&["/lib/thing".into()])?;
            efun::set_environment(&[inner.clone(), container])?;
            container = inner;
            let next = efun::new_lwobject(&["/lib/thing".into()])?;
            next.call(name!("keep"), &[holder])?;
            holder = next;
        }
        assert_eq!(efun::all_environment(&[container])?.as_array().unwrap().len(), 99_999);
        Ok(())
    })
}

#[test]
fn a_destructed_container_leaves_its_contents_nowhere() -> Result<()> {
    let world = World::new(PROGRAMS);
    let (bag, coin) = (world.load_object("/lib/thing")?, world.load_object("/lib/weapon")?);
    world.enter(|| efun::move_object(&["/lib/weapon".into(), Value::from(&bag)]))?;
    assert_eq!(bag.inventory(), std::slice::from_ref(&coin));
    bag.destruct();
    assert_eq!((coin.is_alive(), coin.environment()), (true, None));
    Ok(())
}

#[test]
fn symbol_function_prefers_a_simul_efun() -> Result<()> {
    let twice = World::new(PROGRAMS)
        .enter(|| efun::symbol_function(&["twice".into()])?.funcall(&[4.into()]))?;
    assert_eq!(twice, 8);
    assert_eq!(efun::symbol_function(&["twice".into()])?, 0);
    Ok(())
}

#[test]
fn a_long_chain_of_closures_fails_to_run_but_drops() {
    let mut chain = Value::ZERO;
    for _ in 0..1_000_000 {
        chain = Closure::new(move |arguments| chain.funcall(arguments)).into();
    }
    assert_eq!(chain.funcall(&[]).unwrap_err().message(), "Too deep recursion.");
}

#[test]
fn a_destructed_object_leaves_mappings_and_is_zero_in_arrays() -> Result<()> {
    use lpc_runtime::lpc::ldmud::{Mapping, value};

    let world = World::new(PROGRAMS);
    for others in [1, 20] {
        let thing = world.clone_object("/lib/thing", &[])?;
        let mapping = Mapping::from_rows(1, [Value::from(&thing), 1.into()])?;
        (0..others).try_for_each(|key| mapping.set(key, 5))?;
        let array = Value::from([Value::from(&thing), 1.into()]);
        thing.destruct();
        assert_eq!(mapping.item(Value::from(&thing))?, 5);
        assert_eq!(mapping.size(), others);
        assert_eq!(value::sub(&array, Value::from([0]))?, [1]);
    }
    Ok(())
}
