<?xml version="1.0"?>
<!-- ehcsolve on the benchmarks of CHC-COMP 2025, cloned beside this file. See docs/runner.md. -->
<benchmark tool="benchmarks.benchexec.ehcsolve"
           timelimit="30 min" walltimelimit="30 min" memlimit="30 GB" cpuCores="8">
  <option>--stats</option>
  <propertyfile>chc-comp25-benchmarks/properties/check-sat.prp</propertyfile>

  <rundefinition name="default"/>
  <rundefinition name="certify">
    <option>--certify</option>
  </rundefinition>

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

  <columns>
    <column title="engine">engine</column>
  </columns>
</benchmark>
