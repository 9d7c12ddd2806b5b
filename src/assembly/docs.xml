<!-- Copies the docs for the archive, so that they name its paths and not those of a checkout. -->
<project name="archive-docs" default="copy">
  <target name="copy">
    <delete dir="${to}/docs"/>
    <copy todir="${to}" overwrite="true">
      <fileset dir="${basedir}" includes="README.md docs/**"/>
    </copy>
    <fileset id="pages" dir="${to}" includes="**/*.md"/>
    <macrodef name="rewrite">
      <attribute name="from"/>
      <attribute name="as"/>
      <sequential>
        <replaceregexp match="@{from}" replace="@{as}" flags="gsm" encoding="UTF-8">
          <fileset refid="pages"/>
        </replaceregexp>
      </sequential>
    </macrodef>
    <rewrite from="&lt;!-- checkout --&gt;.*?&lt;!-- end --&gt;" as=""/>
    <rewrite from="^```sh\nbin/bench .*?^```" as="(The benchmark and its command are in Weir's source.)"/>
    <rewrite from="^mvn [^\n]*\n" as=""/>
    <rewrite from="target/weir-job\.jar" as="weir-job.jar"/>
    <rewrite from="target/weir\.jar" as="lib/weir.jar"/>
    <rewrite from="target/lib/" as="lib/"/>
  </target>
</project>
