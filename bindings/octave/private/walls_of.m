function walls = walls_of(walls, dimensions)
% A row for each axis. A single pair serves for all.
  if isnumeric(walls) && numel(walls) == 2
    walls = repmat(walls(:)', dimensions, 1);
  end
  if ~isnumeric(walls) || ~isreal(walls) || ~isequal(size(walls), [dimensions 2])
    error('fnls:argument', ...
          'walls must be [lower upper], or one such row for each of the %d axes', dimensions);
  end
  walls = double(full(walls));
end
