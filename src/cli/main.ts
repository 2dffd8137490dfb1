#!/usr/bin/env node
import { Command } from 'commander';

await new Command('arkdata')
  .description('Run HarmonyOS ArkData code on simulated devices.')
  .parseAsync();
