import type { ReactNode } from 'react';
import type { PageMap } from '../pages/page.tsx';
import { ErrorNotice, Notice } from '../ui/messages.tsx';
import { CurrentsLayers } from './CurrentsLayers.tsx';
import { Legend } from './display/Legend.tsx';
import { Swipe } from './display/Swipe.tsx';
import { Toolbar } from './display/Toolbar.tsx';
import { Probe } from './probe/Probe.tsx';
import { SceneProvider, useScene } from './Scene.tsx';
import { currentsUploader, useCurrents } from './state.ts';
import { TimeBar } from './TimeBar.tsx';

export const currentsMap: PageMap = {
  Provider: SceneProvider,
  Layers: CurrentsLayers,
  Handles: Swipe,
  Toolbar,
  Status,
  Legend,
  BottomBar,
  uploader: currentsUploader,
};

function BottomBar(): ReactNode {
  return (
    <>
      <Probe />
      <TimeBar />
    </>
  );
}

function Status(): ReactNode {
  const isEmpty = useCurrents((state) => (state.input ?? state.job) === undefined);
  const { error, subject, frame } = useScene();
  return error ? (
    <ErrorNotice error={error}>Step to another frame, or reload the page.</ErrorNotice>
  ) : isEmpty ? (
    <Notice tone="info">Drop a file anywhere, or pick a sample, to see its currents here.</Notice>
  ) : subject && !frame ? (
    <Notice tone="busy">Reading the first frames…</Notice>
  ) : frame?.field.cells.length === 0 ? (
    <Notice tone="info">This frame has no data here. Step to another.</Notice>
  ) : null;
}
