<?xml version="1.0"?>
<!-- The model track: ehcsolve on the satisfiable tasks of chc-comp.xml. A validator reads the log,
     and fails on any text after the model, so the option for statistics must stay off. -->
<benchmark tool="benchmarks.benchexec.ehcsolve"
           timelimit="30 min" walltimelimit="30 min" memlimit="30 GB" cpuCores="8">
  <option>--model</option>
  <!-- Its models have recursive functions, which the validator drops. -->
  <option>--no-engine=lemmas</option>
  <propertyfile expectedverdict="true">chc-comp25-benchmarks/properties/check-sat.prp</propertyfile>

  <rundefinition name="model"/>

  <tasks name="ADT-LIA">
    <includesfile>chc-comp25-benchmarks/ADT-LIA.set</includesfile>
  </tasks>
  <tasks name="ADT-LIA-Arrays">
    <includesfile>chc-comp25-benchmarks/ADT-LIA-Arrays.set</includesfile>
  </tasks>
  <tasks name="BV">
    <includesfile>chc-comp25-benchmarks/BV.set</includesfile>
  </tasks>
  <tasks name="LIA">
    <includesfile>chc-comp25-benchmarks/LIA.set</includesfile>
  </tasks>
  <tasks name="LIA-Arrays">
    <includesfile>chc-comp25-benchmarks/LIA-Arrays.set</includesfile>
  </tasks>
  <tasks name="LIA-Lin">
    <includesfile>chc-comp25-benchmarks/LIA-Lin.set</includesfile>
  </tasks>
  <tasks name="LIA-Lin-Arrays">
    <includesfile>chc-comp25-benchmarks/LIA-Lin-Arrays.set</includesfile>
  </tasks>
  <tasks name="LRA-Lin">
    <includesfile>chc-comp25-benchmarks/LRA-Lin.set</includesfile>
  </tasks>
</benchmark>
