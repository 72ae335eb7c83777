import { describe, expect, it } from 'vitest';
import { withDefaults } from '../../src/labs/scene';
import { readGmsh } from '../../src/scene/import/gmsh';
import { withImportedNodes } from '../../src/scene/import/nodes';
import { readTable, tableData, tableLoops, tableNodes } from '../../src/scene/import/table';

const nodesOf = (text: string): number[][] => tableNodes(readTable(text));

describe('tables', () => {
  it.each([
    'x,y\n0.5,-1.25\n2,0.001\n3,4\n',
    '0.5, -1.25\r2, 1.0D-03\r\r3, 4',
    'sep=;\r\nPlate, run 3\r\n;\r\nY [mm];X [mm];\r\n\u22121,25;0,5;\r\n0,001;2;\r\n4;3;\r\n',
    '# x y\n  0,5   -1,25\n2\u00a00,001\n3\t4\n',
    'x (m) y (m) note\n.5 -1.25 a\n2 1e-3 b\n+3 4 c',
    ',"x","y",note\n0,"0,5","-1,25","two\nlines"\n1,2,"0,001",\n2,3,4,"a,b"',
    '"x" "y"\n"1" 0.5 -1.25\n"2" 2 0.001\n"3" 3 4',
    '3\n1\t0.5\t-1.25\t0\n2\t2\t0.001\t0\n3\t3\t4\t0',
    'x,y,u,u_x\nm,m,K,K/m\n0.5,-1.25,,1\n2,0.001,1,1\n3,4,1,1',
    '```csv\n# y x\n-1.25,０.５\n0.001,2\n4,3\n```',
  ])('reads %j', (text) => {
    expect(nodesOf(text)).toEqual([
      [0.5, -1.25],
      [2, 0.001],
      [3, 4],
    ]);
  });

  it.each([
    ['x;y\n1;2\n1,234;5', /Line 3 has "1,234".*1,2340 or as 1234/],
    ['5,2,7\n3,4,8\n1,1,9', /Line 1.*which columns are x and y/],
    ['x,y\n1,2\n\n3,oops', /Line 4 has "oops"/],
    ['0.5,oops\n1,2\n3,4', /Line 1 has "oops"/],
    ['x,y\n1,2\n3', /Line 3 has no value/],
    ['x,y\n1,2\n0,5,0,25', /Line 3 has 4 values/],
    ['x,y\n1,2\n3,"4\n5,6', /Line 3 opens a quotation/],
    ['x (m),y (mm)\n1,2', /one unit/],
    ['x,y\nNaN,NaN\n1,2', /Line 2 has "NaN"/],
    ['x,y\n', /no rows/],
  ])('refuses %j', (text, message) => {
    expect(() => nodesOf(text)).toThrow(message);
  });

  it('splits loops by their column, and not by an empty row or an index', () => {
    const loops = (text: string): number[] => tableLoops(readTable(text)).map(({ length }) => length);
    expect(loops('id,x,y\n1,0,0\n2,1,0\n\n3,1,1\n4,0,1\n5,0,0')).toEqual([4]);
    const rows = [0, 1].flatMap((line) => ['0,0', '1,0', '1,1'].map((point) => `${point},,front,${line}`));
    expect(loops(['x,y,time,layer,line', ...rows].join('\n'))).toEqual([3, 3]);
  });

  it('reads data in one and two dimensions', () => {
    expect(tableData(readTable('id,x,y\n1,5,6\n2,7,8'))).toEqual([
      [5, 6],
      [7, 8],
    ]);
    expect(tableData(readTable('Depth;Y;X\n1,5;2;3'))).toEqual([[3, 2, 1.5]]);
    expect(() => tableData(readTable('x,y,a,b\n1,2,3,4'))).toThrow(/several columns/);
  });
});

describe('Gmsh', () => {
  const old = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n7\n1 0 0 0\n2 1 0 0\n4 2 0 0\n5 9 9 0\n7 2 1 0\n8 1 1 0\n9 0 1 0\n$EndNodes
$Elements\n4\n1 15 2 0 1 5\n2 3 2 0 1 1 2 8 9\n3 2 2 0 1 2 4 7\n4 2 2 0 1 2 8 7\n$EndElements\n`;
  const blocks = `$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n2 6 1 16\n0 1 0 3\n1\n2\n3\n0 0 0\n2 0 0\n0 2 0
1 1 1 3\n14\n15\n16\n1 0 0 0.5\n1.2 1.2 0 0.5\n0 1 0 0.5\n$EndNodes\n$Elements\n1 1 1 1\n2 1 9 1\n1 1 2 3 14 15 16\n$EndElements\n`;

  it('reads mixed faces, leaves out unused points, and makes the boundary the domain', () => {
    const { domain, nodes } = withImportedNodes(withDefaults({}), readGmsh(old));
    expect(nodes.points).toHaveLength(6);
    expect(domain).toMatchObject([
      {
        points: [
          [0, 0],
          [2, 0],
          [2, 1],
          [0, 1],
        ],
      },
    ]);
  });

  it('keeps a domain that holds the mesh', () => {
    const { domain } = withImportedNodes(
      withDefaults({ domain: [{ name: 'own', shape: 'rectangle', from: [0, 0], to: [2, 1] }] }),
      readGmsh(old),
    );
    expect(domain).toMatchObject([{ shape: 'rectangle' }]);
  });

  it('reads blocks, parametric nodes and second-order sides', () => {
    expect(readGmsh(blocks).loops).toEqual([
      [
        [0, 0],
        [1, 0],
        [2, 0],
        [1.2, 1.2],
        [0, 2],
        [0, 1],
      ],
    ]);
  });

  it.each([
    [old.replace('2.2 0', '2.2 1'), /Line 2 .*binary/],
    [old.replace('2 3 2 0', '2 4 2 0'), /Line 17 .*3D/],
    [old.replace('7 2 1 0', '7 2 1 1'), /Line 10 .*3D/],
    [old.slice(0, old.indexOf('\n7 2 1')), /Line 9 ends the file/],
  ])('refuses a bad mesh (%#)', (text, message) => {
    expect(() => readGmsh(text)).toThrow(message);
  });
});
