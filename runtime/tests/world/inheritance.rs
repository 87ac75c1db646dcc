//! The limit on the programs in one object. The recorded cases test what inheriting means.

use lpc_runtime::lpc::*;

fn heir_of(name: &'static str, parents: &[&'static Program]) -> &'static Program {
    let inherits = parents.iter().map(|parent| Inherit::new(parent)).collect::<Vec<_>>().leak();
    let definition = Box::leak(Box::new(Definition::plain(name).inherits(inherits)));
    Box::leak(Box::new(Program::new(definition)))
}

#[test]
fn an_object_has_at_most_4096_parts() {
    // Each level has twice the parts of the last and one more, which comes to 4095.
    let tree = (0..11).fold(heir_of("/leaf", &[]), |parent, _| heir_of("/tree", &[parent, parent]));
    let at_limit = heir_of("/full", &[tree]);
    let world = World::new(&[at_limit, heir_of("/over", &[at_limit])]);
    assert_eq!(world.load_object("/full").unwrap().name(), "/full");
    let error = world.load_object("/over").unwrap_err();
    assert_eq!(error.message(), "/over consists of more than 4096 programs.");
}
