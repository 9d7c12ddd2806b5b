The libraries in lib/, with the licences that their makers state in their Maven POMs. weir-job.jar
holds the classes of some of them. A jar that bundles further code has its own notices in META-INF.
Where a library has several licences, its project says whether they are a choice.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

lib/${library.artifactId}.jar
  ${library.groupId}:${library.artifactId}:${library.version}<#if library.url??>, ${library.url}</#if>
<#list entry.getValue() as licence>
  Licence: ${licence}
</#list>
</#list>
