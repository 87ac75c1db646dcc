inherit "/parts/gate";
