import { LabIcon } from '@jupyterlab/ui-components';
import back from './icons/back.svg';
import cursor from './icons/cursor.svg';
import forward from './icons/forward.svg';
import goals from './icons/goals.svg';
import preview from './icons/preview.svg';

const icon = (name: string, svgstr: string) => new LabIcon({ name: `rocqbook:${name}`, svgstr });

export const ICONS = {
  back: icon('back', back),
  cursor: icon('cursor', cursor),
  forward: icon('forward', forward),
  goals: icon('goals', goals),
  preview: icon('preview', preview),
};
