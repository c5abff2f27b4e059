<script lang="ts">
  import { MINUTE } from '#shared/duration.ts';
  import { isSecretQuery, type PageStep } from '#shared/monitors/page-sequence.ts';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import DurationField from '#renderer/components/form/DurationField.svelte';
  import PortField from '#renderer/components/form/PortField.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import Segmented from '#renderer/components/Segmented.svelte';
  import SecretValue from '../SecretValue.svelte';
  import FieldRows from './FieldRows.svelte';
  import VariableRows from './VariableRows.svelte';

  let { step = $bindable(), errorOf }: { step: PageStep; errorOf: (field: keyof PageStep) => string | undefined } =
    $props();

  const choicesOf = <const Value extends string>(...values: Value[]) =>
    values.map((value) => ({ value, label: value }));
  let section = $state<'Request' | 'Checks' | 'Connection'>('Request');
</script>

<div class="row">
  <Segmented label="Part of the step" choices={choicesOf('Request', 'Checks', 'Connection')} bind:value={section} />
</div>
{#if section === 'Request'}
  <div class="columns">
    <TextField label="Step name" maxlength={100} placeholder="Such as Sign in" bind:value={step.name} />
    <div class="columns">
      <SelectField label="Method" choices={choicesOf('GET', 'POST')} bind:value={step.method} />
      <SelectField label="Scheme" choices={choicesOf('http', 'https')} bind:value={step.scheme} />
      <PortField usual={step.scheme === 'https' ? 443 : 80} bind:value={step.port} />
    </div>
  </div>
  <div class="columns">
    <TextField label="Path" mono bind:value={step.path} />
    <SecretValue label="Query" hidden={isSecretQuery(step.query)} placeholder="a=1&b=2" bind:value={step.query} />
  </div>
  <FieldRows noun="parameter" error={errorOf('parameters')} bind:fields={step.parameters} />
  <FieldRows noun="header" error={errorOf('headers')} bind:fields={step.headers} />
  <p class="muted small">
    Values can hold <code>{'${ipaddr}'}</code>, <code>{'${nodelabel}'}</code> and the variables of earlier steps.
  </p>
{:else if section === 'Checks'}
  <div class="columns">
    <TextField
      label="Page must match"
      mono
      placeholder="Anything"
      hint="A Java regular expression, searched for in the whole page."
      error={errorOf('successMatch')}
      bind:value={step.successMatch}
    />
    <TextField label="Accepted statuses" mono error={errorOf('statusRanges')} bind:value={step.statusRanges} />
  </div>
  <VariableRows error={errorOf('variables')} bind:variables={step.variables} />
  <div class="columns">
    <TextField
      label="Page must not match"
      mono
      placeholder="Error: ([^<]*)"
      error={errorOf('failureMatch')}
      bind:value={step.failureMatch}
    />
    <TextField label="Reason if it does" placeholder={'Signing in failed: ${1}'} bind:value={step.failureMessage} />
  </div>
  <div class="columns">
    <TextField
      label="Redirect must match"
      mono
      placeholder="Need not redirect"
      error={errorOf('locationMatch')}
      bind:value={step.locationMatch}
    />
    <TextField label="Chart its time as" maxlength={100} placeholder="Not charted" bind:value={step.seriesName} />
  </div>
{:else}
  <div class="columns">
    <TextField
      label="Connect to"
      mono
      placeholder="The service's address"
      error={errorOf('host')}
      bind:value={step.host}
    />
    <TextField
      label="Virtual host"
      mono
      placeholder="The same"
      error={errorOf('virtualHost')}
      bind:value={step.virtualHost}
    />
    <SelectField
      label="Address family"
      choices={[
        { value: null, label: 'Either' },
        { value: 4, label: 'IPv4 only' },
        { value: 6, label: 'IPv6 only' },
      ]}
      bind:value={step.family}
    />
  </div>
  <div class="columns">
    <SecretValue label="Basic authentication" placeholder="user:password" bind:value={step.userInfo} />
    <TextField label="User agent" mono placeholder="Nightjar" bind:value={step.userAgent} />
    <div class="columns">
      <SelectField label="HTTP version" choices={choicesOf('1.1', '1.0')} bind:value={step.httpVersion} />
      <DurationField
        label="Step time-out"
        optional
        placeholder="The service's"
        minMs={10}
        maxMs={2 * MINUTE}
        bind:value={step.timeoutMs}
      />
    </div>
  </div>
  <Checkbox label="Verify certificates" bind:checked={step.verifyCertificate} />
{/if}
